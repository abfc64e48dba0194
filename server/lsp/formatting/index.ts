import type { Feature } from "../feature.js";

export const formattingFeatures: readonly Feature[] = [];
