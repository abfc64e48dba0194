import type { Feature } from "../feature.js";
import { sampleCauses } from "./sample-causes.js";

export const explainingFeatures: readonly Feature[] = [sampleCauses];
