import type { Feature } from "../feature.js";

export const diagramFeatures: readonly Feature[] = [];
