import { previewFeature } from "../preview/feature.js";
import { codeActions } from "./code-actions.js";
import { codeLenses } from "./code-lenses.js";
import { completion } from "./completion.js";
import { debuggingFeatures } from "./debugging/index.js";
import { diagnostics } from "./diagnostics/index.js";
import { diagramFeatures } from "./diagrams/index.js";
import { documentInfo } from "./document-info.js";
import { explainingFeatures } from "./explaining/index.js";
import type { Feature } from "./feature.js";
import { formattingFeatures } from "./formatting/index.js";
import { hover } from "./hover/index.js";
import { navigationFeatures } from "./navigation/index.js";
import { testingFeatures } from "./testing/index.js";

/** Where several add to one answer, this is their order. */
export const FEATURES: readonly Feature[] = [
  diagnostics,
  hover,
  codeActions,
  codeLenses,
  completion,
  documentInfo,
  previewFeature,
  ...explainingFeatures,
  ...navigationFeatures,
  ...testingFeatures,
  ...formattingFeatures,
  ...diagramFeatures,
  ...debuggingFeatures,
];
