import type { Feature } from "../feature.js";

export const testingFeatures: readonly Feature[] = [];
