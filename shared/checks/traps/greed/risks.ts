// The texts of a junction's right side that a repetition before it might take.
import type { Expression, Repeat } from "../../../grammar/model.js";
import { isSubset } from "../../../grammar/unit-set.js";
import type { Analysis } from "../analysis/index.js";
import { type Junction, restAfter } from "../analysis/junctions.js";
import { type Route, stackAfter, starts } from "../analysis/routes.js";
import { spaced } from "../analysis/samples.js";
import { sharedTexts } from "../analysis/search.js";
import type { Stack } from "../analysis/stacks.js";
import { LETTERS, overlap } from "../analysis/units.js";

const MOST_STARTS = 40;
const MOST_TEXTS = 3;
/** A rule with no way to end can be blanks all the way down. */
const MOST_STEPS_TO_KEYWORD = 50;

/** One way in which the right side can start as a round does. */
export interface Risk {
  start: Expression;
  /** `start` and all that follows it in the rule. */
  stack: Stack;
  /** The first word, if it is a keyword. */
  keyword?: string;
}

export function* risksAt(analysis: Analysis, junction: Junction, repeat: Repeat): Generator<Risk> {
  const { facts, shapes, stacks, samples } = analysis;
  const isOneBlank = (part: Expression): boolean => samples.isBlank(part) && !samples.isGap(part);
  // In `"$"? name`, the name that is only a "$" is no loss.
  const isNameAfterSign = (part: Expression): boolean =>
    repeat.count === "?" &&
    shapes.isClass(part) &&
    overlap(facts.first(part), LETTERS) &&
    !overlap(facts.first(repeat), LETTERS);
  // White space that is optional loses nothing to other white space.
  const isBlank = samples.isBlank(repeat);
  const isAtRisk = (part: Expression): boolean =>
    overlap(facts.first(part), facts.first(repeat)) && !(isBlank && samples.isGap(part));
  if (!isAtRisk(junction.right)) return;
  const rest = restAfter(analysis, junction);
  // Of a separator such as `">" | w+`, the blank alone can be lost.
  const isWhole = (part: Expression): boolean =>
    (isOneBlank(part) && isSubset(facts.first(part), facts.first(repeat))) || isNameAfterSign(part);
  let count = 0;
  for (const route of starts(analysis, junction.right, isAtRisk, isWhole)) {
    const start = route.expression;
    const keyword = shapes.keyword(start);
    if (facts.isNullable(start) || !(keyword || isNewStart(analysis, route))) continue;
    if (count++ > MOST_STARTS) return;
    const stack = stacks.push(start, stackAfter(analysis, route, rest));
    yield { start, stack, keyword: isOneBlank(start) ? keywordAfterBlanks(analysis, stack) : keyword };
  }
  // In `( x "," )* x ","?`, a round takes the last x only together with the optional part behind it.
  const filled = withOption(analysis, rest);
  if (filled) yield { start: junction.right, stack: stacks.push(junction.right, filled) };
}

/** Texts of the risk on which a round succeeds. Where a whole start is lost, the shortest is one. */
export function* textsTaken(analysis: Analysis, { start, stack, keyword }: Risk, repeat: Repeat): Generator<string> {
  const { automaton, stacks, samples } = analysis;
  const round = automaton.start(stacks.push(repeat.item));
  const draft = stacks.draft(stack);
  if (draft !== undefined && automaton.succeedsOn(round, spaced(draft))) yield samples.text(draft);
  else if (keyword) yield* firstFew(sharedTexts(analysis, stack, round, true));
  if (repeat.item.kind !== "not" || start.parent?.kind !== "choice" || start.parent !== repeat.parent) return;
  // In `( escape | !"'"+ )*`, the run takes the start of an escape, which shows once that holds what ends the run.
  const endsInside = automaton.start(stacks.pushAll([repeat, repeat.item.item]));
  const after = stacks.draft(stack?.rest) ?? "";
  for (const text of firstFew(sharedTexts(analysis, stacks.push(start), endsInside, true)))
    yield text + samples.textAfter(text, after);
}

/** Whether what holds it can also start in another way. */
function isNewStart({ facts }: Analysis, { outer }: Route): boolean {
  const whole = outer?.expression;
  if (!whole || whole.kind === "choice" || facts.isNullable(whole)) return true;
  return whole.kind === "sequence" && facts.isNullable(whole.items[0]);
}

function keywordAfterBlanks({ shapes, samples, stacks }: Analysis, stack: Stack): string | undefined {
  for (let cell = stack, steps = 0; cell && steps < MOST_STEPS_TO_KEYWORD; steps++) {
    const { expression, rest } = cell;
    if (samples.isBlank(expression)) cell = rest;
    else if (expression.kind !== "sequence" || shapes.keyword(expression)) return shapes.keyword(expression);
    else cell = stacks.pushAll(expression.items, rest);
  }
  return undefined;
}

/** The stack with its first part present, if that is optional. One gap may come before it. */
function withOption({ samples, stacks }: Analysis, stack: Stack): Stack {
  const gap = stack && samples.isGap(stack.expression) ? stack : undefined;
  const option = gap ? gap.rest : stack;
  if (option?.expression.kind !== "repeat" || option.expression.count !== "?") return undefined;
  const present = stacks.push(option.expression.item, option.rest);
  return gap ? stacks.push(gap.expression, present) : present;
}

function* firstFew(texts: Iterable<string>): Generator<string> {
  let count = 0;
  for (const text of texts) {
    yield text;
    if (++count >= MOST_TEXTS) return;
  }
}
