import { factsOf } from "./facts.js";
import { isLoop } from "./model.js";
import { perGrammar } from "./per-grammar.js";

/** Counts what an edit could add that a runtime rejects, or crashes or hangs on. */
export const countFlaws = perGrammar((grammar): number => {
  const facts = factsOf(grammar);
  const emptyLoops = grammar.expressions.filter(
    (expression) => isLoop(expression) && facts.isNullable(expression.item),
  );
  const lists = [grammar.syntax.errors, grammar.faults, facts.leftRecursiveGroups.flat(), emptyLoops];
  return lists.reduce((count, { length }) => count + length, 0);
});
