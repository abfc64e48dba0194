// How other BNFs would group one level of brackets: there, `|` binds looser than a sequence.
import type { Choice, Expression, Sequence } from "./model.js";

/** Whether it is a list that the runtime formed from the first operands of the list around it. */
export function isFolded(expression: Expression): boolean {
  return "items" in expression && !expression.hasBrackets && expression.parent !== undefined;
}

/** The lists that make up one level, innermost first. */
export function listsOfLevel(whole: Expression): (Sequence | Choice)[] {
  const lists: (Sequence | Choice)[] = [];
  for (let list = whole; "items" in list && (list === whole || isFolded(list)); list = list.items[0]) lists.push(list);
  return lists.reverse();
}

/** The terms between one `|` and the next. */
export function usualAlternatives(whole: Expression): Expression[][] {
  const runs: Expression[][] = [[]];
  for (const [depth, list] of listsOfLevel(whole).entries()) {
    for (const [index, item] of list.items.entries()) {
      if (index > 0 && list.kind === "choice") runs.push([]);
      if (index > 0 || depth === 0) runs[runs.length - 1].push(item);
    }
  }
  return runs;
}
