import type { Feature } from "../feature.js";
import { diagramHover } from "./hover.js";
import { diagramPanel } from "./panel.js";

export const diagramFeatures: readonly Feature[] = [diagramHover, diagramPanel];
