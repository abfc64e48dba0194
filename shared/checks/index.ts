import type { Task } from "../base/task.js";
import type { Grammar } from "../grammar/model.js";
import { perGrammar } from "../grammar/per-grammar.js";
import { badTag } from "./bad-tag.js";
import { duplicateRule } from "./errors/duplicate-rule.js";
import { emptyLoop } from "./errors/empty-loop.js";
import { leftRecursion } from "./errors/left-recursion.js";
import { omittedAlternative } from "./errors/omitted-alternative.js";
import { reservedName } from "./errors/reserved-name.js";
import { undefinedRule } from "./errors/undefined-rule.js";
import { unreadable } from "./errors/unreadable.js";
import { foreignDialect } from "./foreign/index.js";
import { inTextOrder, type Problem } from "./problem.js";
import { findTraps } from "./traps/index.js";

const QUICK_CHECKS: readonly ((grammar: Grammar) => Problem[])[] = [
  unreadable,
  undefinedRule,
  duplicateRule,
  leftRecursion,
  emptyLoop,
  reservedName,
  omittedAlternative,
  badTag,
];

/** The errors and the faulty tags. These are quick enough for every keystroke. */
export const quickProblems = perGrammar<readonly Problem[]>(findQuickProblems);

export function errorsOf(grammar: Grammar): Problem[] {
  return quickProblems(grammar).filter((problem) => problem.severity === "error");
}

export function* allProblems(grammar: Grammar): Task<Problem[]> {
  const quick = quickProblems(grammar);
  if (quick[0]?.code === "foreign-dialect") return [...quick];
  return inTextOrder([...quick, ...(yield* findTraps(grammar))]);
}

/** In a file of another notation, whatever else could be found follows from that. */
function findQuickProblems(grammar: Grammar): Problem[] {
  const foreign = foreignDialect(grammar);
  return foreign ? [foreign] : inTextOrder(QUICK_CHECKS.flatMap((check) => check(grammar)));
}
