import type { Task } from "../../base/task.js";
import type { Grammar } from "../../grammar/model.js";
import type { Problem } from "../problem.js";

const CHECKS: readonly ((grammar: Grammar) => Task<Problem[]>)[] = [];

/** What compiles and runs, but not as its author would think. */
export function* findTraps(grammar: Grammar): Task<Problem[]> {
  const problems: Problem[] = [];
  for (const check of CHECKS) problems.push(...(yield* check(grammar)));
  return problems;
}
