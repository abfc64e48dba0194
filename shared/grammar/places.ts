// From a place in the grammar text to its meaning, and back.

import { lastPassing, type Span, spanBefore, touches } from "../base/span.js";
import { shorten } from "../base/words.js";
import type { Token } from "../syntax/tree.js";
import { type Expression, type Grammar, partsOf, type Rule } from "./model.js";

export function ruleAt(grammar: Grammar, offset: number): Rule | undefined {
  const rule = spanBefore(grammar.rules, offset);
  return rule && touches(rule, offset) ? rule : undefined;
}

/** The innermost expression at an offset. */
export function expressionAt(grammar: Grammar, offset: number): Expression | undefined {
  let found: Expression | undefined;
  let next = ruleAt(grammar, offset)?.body;
  while (next && touches(next, offset)) {
    found = next;
    next = spanBefore(partsOf(next), offset);
  }
  return found;
}

/** The tokens that start in a span. */
export function tokensIn({ syntax: { tokens } }: Grammar, { start, end }: Span): Token[] {
  const indexOf = (offset: number): number => lastPassing(tokens.length, (index) => tokens[index].start < offset) + 1;
  return tokens.slice(indexOf(start), indexOf(end));
}

export function textOf({ text }: Grammar, { start, end }: Span): string {
  return text.slice(start, end);
}

/** Grammar text as it is written, but on one line, without comments, and cut after `limit` characters. */
export function sourceOf(grammar: Grammar, { start, end }: Span, limit = 60): string {
  const { tokens } = grammar.syntax;
  let source = "";
  let token = spanBefore(tokens, start);
  while (token && token.start < end && source.length <= limit + 1) {
    const text = grammar.text.slice(token.start, token.end);
    if (token.kind !== "blank" && token.kind !== "comment") source += text.replace(/\r/g, "␍").replace(/\n/g, "␊");
    else if (!source.endsWith(" ")) source += " ";
    token = token.end < grammar.text.length ? spanBefore(tokens, token.end) : undefined;
  }
  return shorten(source.trim(), limit);
}
