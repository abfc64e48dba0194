import type { Feature } from "../feature.js";

export const explainingFeatures: readonly Feature[] = [];
