// Causes of failure that are hard to see on a screen, put into words.

import { quote } from "../base/words.js";
import type { Literal, UnitRange } from "../grammar/model.js";
import { NAMED_ESCAPES } from "../syntax/literal.js";

const LOOKALIKES: readonly [pattern: RegExp, hint: string][] = [
  [/^\r[^\n]/, "This is a carriage return with no line feed after it, and the grammar does not take one here."],
  [
    /^\r/,
    "This is a carriage return: the sample has Windows line ends (CRLF), and the grammar does not take one here.",
  ],
  [/^[\u00a0\u202f]/, "This is a no-break space, which only looks like a space."],
  [/^[“”‘’„]/, "This is a curly quote, not a straight one."],
  [/^\ufeff/, "This is a byte-order mark."],
  [/^[\u200b\u2060]/, "This is a zero-width space."],
];

/** `ahead` is the text from the failure on, and `terminals` are what was tried there. */
export function hintFor(ahead: string, terminals: readonly (Literal | UnitRange)[]): string | undefined {
  if (ahead === "\n" || ahead === "\r\n") {
    const kind = ahead === "\n" ? "" : " (a carriage return and a line feed)";
    const takesOnlyFeed =
      ahead === "\r\n" && terminals.some((item) => item.kind === "literal" && item.value[0] === "\n");
    if (!takesOnlyFeed) return `The sample ends with a final line break${kind}, which the grammar does not take here.`;
  }
  const literals = terminals.filter((terminal) => terminal.kind === "literal");
  const agreed = literals.reduce((most, { value }) => Math.max(most, commonLength(value, ahead)), 0);
  for (const [pattern, hint] of LOOKALIKES) {
    if (pattern.test(ahead)) return hint;
    if (pattern.test(ahead.slice(agreed))) return `After ${quote(ahead.slice(0, agreed))}: ${hint.replace(/^T/, "t")}`;
  }
  const inert = literals.find(({ value }) => {
    const same = commonLength(value, ahead);
    return same > 0 && value[same] === "\\" && same < ahead.length && NAMED_ESCAPES[value[same + 1]] === ahead[same];
  });
  if (inert) {
    return `The backslash in the literal of ${inert.rule.name} is an ordinary character: escapes count only at a literal's start.`;
  }
  if (ahead === "" && literals.some(({ value }) => value === "\n" || value === "\r\n")) {
    const wantsOnlyBlanks = terminals.every((terminal) => terminal.kind === "literal" && terminal.value.trim() === "");
    if (wantsOnlyBlanks) return "The sample has no final line break.";
  }
  return caseHint(ahead, terminals);
}

function caseHint(ahead: string, terminals: readonly (Literal | UnitRange)[]): string | undefined {
  const letter = ahead.slice(0, 1);
  const swapped = letter === letter.toLowerCase() ? letter.toUpperCase() : letter.toLowerCase();
  for (const terminal of terminals) {
    if (terminal.kind !== "literal") continue;
    const found = ahead.slice(0, terminal.value.length);
    if (found !== terminal.value && found.toLowerCase() === terminal.value.toLowerCase()) {
      return `Only the letter case differs: the grammar has ${quote(terminal.value)}.`;
    }
  }
  const fits = (text: string): boolean =>
    terminals.some(
      (item) => item.kind === "range" && item.low <= text.charCodeAt(0) && text.charCodeAt(0) <= item.high,
    );
  if (swapped !== letter && fits(swapped) && !fits(letter)) {
    return `Only the letter case differs: ${quote(swapped)} would fit here.`;
  }
  return undefined;
}

function commonLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
