import { NO_MATCH } from "../../../engine/machine.js";
import type { Expression } from "../../../grammar/model.js";
import type { Analysis } from "./index.js";

/** Whether an expression matches the same if the keyword in the text is misspelled, and so does not know it. */
export function readsAsName({ runner }: Analysis, expression: Expression, text: string, keyword: string): boolean {
  const first = text.indexOf(keyword);
  const end = runner.end(expression, text) ?? NO_MATCH;
  if (first < 0 || end === NO_MATCH) return false;
  const at = first + Math.max(0, keyword.search(/[A-Za-z]/));
  if (end <= runner.size(text.slice(0, at))) return false;
  const other = { q: "z", Q: "Z" }[text[at]] ?? (/[A-Z]/.test(text[at]) ? "Q" : "q");
  return runner.end(expression, text.slice(0, at) + other + text.slice(at + 1)) === end;
}

/** Ways to go on with a word, the one in the same case first. */
export function inCaseOf(word: string, letters: string): string[] {
  return word === word.toLowerCase() ? [letters, letters.toUpperCase()] : [letters.toUpperCase(), letters];
}
