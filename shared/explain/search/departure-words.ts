// Departures from the real parse, put into sentences.
import { quote } from "../../base/words.js";
import type { Input } from "../../engine/input.js";
import { factsOf } from "../../grammar/facts.js";
import type { Expression, Grammar } from "../../grammar/model.js";
import { sourceOf } from "../../grammar/places.js";
import { NO_UNITS, setOfUnit } from "../../grammar/unit-set.js";
import type { Departure, GreedDeparture, OrderDeparture } from "./ways.js";

const LONGEST_EXCERPT = 24;

/** What the real parse did wrong. */
export function describeDeparture(grammar: Grammar, input: Input, departure: Departure): string {
  if (departure.kind === "order") {
    const [winner, wanted] = [departure.expression, departure.wanted].map((item) => nameOf(grammar, item));
    const where = `at ${input.label(departure.offset)}${takingOf(input, departure)}`;
    return `In ${departure.expression.rule.name}, ${winner} matched first ${where}, so ${wanted} was never tried.`;
  }
  const needer = neederOf(grammar, input, departure);
  const need = needer ? `that ${placeOf(grammar, needer)} needs` : "that is needed after it";
  return `${placeOf(grammar, departure.expression)} took ${takenBy(input, departure, needer)} ${need}.`;
}

/** What another reading does instead. */
export function describeDecision(grammar: Grammar, input: Input, departure: Departure): string {
  const { expression, offset } = departure;
  if (departure.kind === "order") {
    const winner = `${nameOf(grammar, expression)}, which matches first`;
    return `At ${input.label(offset)}, ${expression.rule.name} takes ${nameOf(grammar, departure.wanted)} instead of ${winner}.`;
  }
  const needer = neederOf(grammar, input, departure);
  const receiver = needer ? ` to ${placeOf(grammar, needer)}` : "";
  return `${placeOf(grammar, expression)} leaves ${takenBy(input, departure, needer)}${receiver}.`;
}

/** The expression that is best blamed for needing what a repetition gave back. */
export function neederOf(grammar: Grammar, input: Input, departure: GreedDeparture): Expression | undefined {
  const facts = factsOf(grammar);
  const unit = setOfUnit(input.classes[departure.offset]);
  const chain = new Set<Expression>();
  for (let next = departure.wanted; next && !chain.has(next); ) {
    chain.add(next);
    if (next.kind === "call") next = next.target?.body;
    else if (next.kind === "not") break;
    else next = facts.leadingParts(next).find((part) => (facts.first(part) & unit) !== NO_UNITS);
  }
  const named = [...chain].filter((link) => link.kind !== "sequence" && link === withoutPrefixes(link));
  const isTwin = (link: Expression): boolean =>
    isSameText(grammar, link.kind === "repeat" ? link.item : link, departure.expression.item);
  return named.find(isTwin) ?? named[0];
}

export function withoutPrefixes(expression: Expression): Expression {
  return expression.kind === "omit" || expression.kind === "gather" ? withoutPrefixes(expression.item) : expression;
}

export function isSameText(grammar: Grammar, a: Expression, b: Expression): boolean {
  return sourceOf(grammar, a, Number.POSITIVE_INFINITY) === sourceOf(grammar, b, Number.POSITIVE_INFINITY);
}

export function nameOf(grammar: Grammar, expression: Expression): string {
  return sourceOf(grammar, expression, 40);
}

/** `w* in head`. */
export function placeOf(grammar: Grammar, expression: Expression): string {
  return `${nameOf(grammar, expression)} in ${expression.rule.name}`;
}

/** A stretch of the sample: blanks by their name, and anything else in quotes. */
export function excerptOf(input: Input, start: number, end: number): string {
  const text = input.slice(start, Math.min(end, start + 8 * LONGEST_EXCERPT));
  if (text === "") return end > start ? "part of the character" : "nothing";
  if (text === "\n" || text === "\r\n") return "the line break";
  if (text.trim() === "") return text.length === 1 ? "the blank" : "the blanks";
  return quote(text, LONGEST_EXCERPT);
}

function takingOf(input: Input, { expression, offset, realEnd }: OrderDeparture): string {
  return withoutPrefixes(expression).kind === "literal" ? "" : `, taking ${excerptOf(input, offset, realEnd)}`;
}

function takenBy(input: Input, { expression, offset, roundEnd, realEnd }: GreedDeparture, needer?: Expression): string {
  const end = needer?.kind === "literal" ? Math.min(realEnd, offset + needer.units.length) : realEnd;
  const excerpt = excerptOf(input, offset, end);
  const { item, count } = expression;
  const isLastCall =
    item.kind === "call" && count !== "?" && roundEnd === realEnd && end === realEnd && excerpt.startsWith('"');
  const at = `at ${input.label(offset)}`;
  return isLastCall ? `the last ${item.name} (${excerpt} ${at})` : `${excerpt} ${at}`;
}
