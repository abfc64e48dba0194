import type { Feature } from "../feature.js";

export const debuggingFeatures: readonly Feature[] = [];
