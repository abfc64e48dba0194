import type { Feature } from "../feature.js";

export const navigationFeatures: readonly Feature[] = [];
