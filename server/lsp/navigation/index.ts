import { grammarCompletion } from "../editing/completion.js";
import { inlayHints } from "../editing/inlay-hints.js";
import { refactorings } from "../editing/refactorings.js";
import { rename } from "../editing/rename.js";
import { semanticTokens } from "../editing/semantic-tokens.js";
import type { Feature } from "../feature.js";
import { callHierarchy } from "./call-hierarchy.js";
import { definition } from "./definition.js";
import { folding } from "./folding.js";
import { links } from "./links.js";
import { references } from "./references.js";
import { selectionRanges } from "./selection-ranges.js";
import { symbols } from "./symbols.js";

export const navigationFeatures: readonly Feature[] = [
  definition,
  references,
  callHierarchy,
  symbols,
  folding,
  selectionRanges,
  links,
  grammarCompletion,
  semanticTokens,
  inlayHints,
  rename,
  refactorings,
];
