// Finds an input on which a repetition at the end of one thing runs on into the next.
import { NO_MATCH } from "../../../engine/machine.js";
import type { Expression, Repeat } from "../../../grammar/model.js";
import { classesOf, isSubset } from "../../../grammar/unit-set.js";
import type { State } from "../analysis/automaton.js";
import type { Analysis } from "../analysis/index.js";
import { type Junction, restAfter } from "../analysis/junctions.js";
import { isCovered } from "../analysis/proof.js";
import {
  draftBefore,
  ends,
  isAvoidable,
  partsBefore,
  type Route,
  routeInRule,
  stackAfter,
  starts,
} from "../analysis/routes.js";
import { WHOLE } from "../analysis/runner.js";
import { join, lengthOf, type Samples, spaced } from "../analysis/samples.js";
import { sharedTexts } from "../analysis/search.js";
import type { Stack } from "../analysis/stacks.js";
import { BLANKS, overlap, unitsOf, WORD_UNITS } from "../analysis/units.js";
import { readsAsName } from "../analysis/words.js";

const MOST_REPETITIONS = 16;
const MOST_STARTS = 40;
const MOST_TEXTS = 3;
/** A loop that starts in no more ways than this is over the parts of a list, and not over text. */
const MOST_SEPARATORS = 4;
const SEPARATORS = [" ", "\n"];

export interface Overrun {
  junction: Junction;
  repeat: Repeat;
  /** From the left side to the repetition. */
  route: Route;
  /** For the junction's rule. */
  input: string;
  /** What one round takes from the right side. */
  taken: string;
  /** The rule does not match the input. Otherwise an optional part only goes missing. */
  isFatal: boolean;
}

/** An input up to the junction: the text before the left side, and that of the left side. */
interface Lead {
  before: string;
  own: string;
}

export function findOverrun(
  analysis: Analysis,
  junction: Junction,
  isHungry: (part: Expression) => boolean,
): Overrun | undefined {
  const { facts, shapes } = analysis;
  const tried = new Set<number>();
  for (const route of ends(analysis, junction.left, isHungry)) {
    const repeat = route.expression;
    if (repeat.kind !== "repeat" || !overlap(facts.first(repeat), facts.first(junction.right))) continue;
    if (
      tried.has(shapes.shape(repeat)) ||
      isRestOfLine(analysis, route, repeat) ||
      isWordBeforeGap(analysis, junction, repeat)
    )
      continue;
    if (tried.add(shapes.shape(repeat)).size > MOST_REPETITIONS) break;
    const overrun = overrunOf(analysis, junction, route, repeat);
    if (overrun) return overrun;
  }
  return undefined;
}

/** An overlap counts only if it costs a whole way of starting, or if a keyword is read as a name. */
function overrunOf(analysis: Analysis, junction: Junction, route: Route, repeat: Repeat): Overrun | undefined {
  const round = analysis.automaton.start(analysis.stacks.push(repeat.item));
  let lead: Lead | undefined;
  for (const { stack, keyword } of startsAtRisk(analysis, junction, repeat)) {
    for (const text of textsTaken(analysis, stack, round, keyword !== undefined)) {
      lead ??= leadOf(analysis, junction, route, repeat);
      if (!lead) return undefined;
      const found = confirm(analysis, junction, repeat, lead, text);
      if (!found || !(found.isFatal || isAlwaysMissing(analysis, junction, repeat))) continue;
      const isMisread = keyword !== undefined && readsAsName(analysis, repeat.item, text, keyword);
      if (isMisread || isCovered(analysis, stack, analysis.stacks.push(repeat.item)))
        return { junction, repeat, route, ...found };
    }
  }
  return undefined;
}

/** A line comment is meant to take whatever could have come after it. */
function isRestOfLine(analysis: Analysis, route: Route, repeat: Repeat): boolean {
  const { facts, automaton, stacks } = analysis;
  if (!isSubset(unitsOf("a "), facts.first(repeat)) || !isAvoidable(route)) return false;
  if (automaton.succeedsOn(automaton.start(stacks.push(repeat.item)), "\n")) return false;
  return partsBefore(analysis, route).some((part) => !facts.isNullable(part));
}

function isWordBeforeGap({ facts, samples }: Analysis, { between }: Junction, repeat: Repeat): boolean {
  return (
    isSubset(facts.first(repeat), WORD_UNITS) &&
    isOverCharacters(samples, repeat) &&
    between.some((part) => samples.isGap(part))
  );
}

function isOverCharacters(samples: Samples, { item, count }: Repeat): boolean {
  return count !== "?" && lengthOf(samples.shortest(item)) === 1;
}

function leadOf(analysis: Analysis, { left }: Junction, route: Route, repeat: Repeat): Lead | undefined {
  const { samples, runner } = analysis;
  const outer = draftBefore(analysis, routeInRule(left));
  const inner = draftBefore(analysis, route);
  for (const rounds of new Set([samples.shortest(repeat), repeat.count === "?" ? undefined : samples.filled(repeat)])) {
    const draft = join(inner, rounds);
    if (outer === undefined || draft === undefined) continue;
    const own = samples.text(draft);
    if (runner.accepts(left, own)) return { before: samples.textBefore(outer, own || "a"), own };
  }
  return undefined;
}

/** The ways in which the right side can start as a round does, each with all that follows in the rule. */
function* startsAtRisk(
  analysis: Analysis,
  junction: Junction,
  repeat: Repeat,
): Generator<{ stack: Stack; keyword?: string }> {
  const { facts, shapes, stacks, samples } = analysis;
  const isOneBlank = (part: Expression): boolean => samples.isBlank(part) && !samples.isGap(part);
  // White space that is optional loses nothing to other white space.
  const isBlank = samples.isBlank(repeat);
  const isAtRisk = (part: Expression): boolean =>
    overlap(facts.first(part), facts.first(repeat)) && !(isBlank && samples.isGap(part));
  if (!isAtRisk(junction.right)) return;
  const rest = restAfter(analysis, junction);
  let count = 0;
  for (const route of starts(analysis, junction.right, isAtRisk, isOneBlank)) {
    const { expression } = route;
    const keyword = shapes.keyword(expression);
    if (facts.isNullable(expression) || !(keyword || isNewStart(analysis, route))) continue;
    if (count++ > MOST_STARTS) return;
    const stack = stacks.push(expression, stackAfter(analysis, route, rest));
    yield { stack, keyword: isOneBlank(expression) ? keywordAfterBlanks(analysis, stack) : keyword };
  }
  // In `( x "," )* x ","?`, a round takes the last x only together with the optional part behind it.
  const option = rest && samples.isGap(rest.expression) ? rest.rest : rest;
  if (option?.expression.kind === "repeat" && option.expression.count === "?") {
    const present = stacks.push(option.expression.item, option.rest);
    yield {
      stack: stacks.push(junction.right, rest && rest !== option ? stacks.push(rest.expression, present) : present),
    };
  }
}

function keywordAfterBlanks({ shapes, samples, stacks }: Analysis, stack: Stack): string | undefined {
  for (let cell = stack; cell; ) {
    const { expression, rest } = cell;
    if (samples.isBlank(expression)) cell = rest;
    else if (expression.kind !== "sequence" || shapes.keyword(expression)) return shapes.keyword(expression);
    else cell = stacks.pushAll(expression.items, rest);
  }
  return undefined;
}

/** Texts of the stack on which a round succeeds. Where a whole start is lost, the shortest is one. */
function* textsTaken(analysis: Analysis, stack: Stack, round: State, isWorthSearch: boolean): Generator<string> {
  const { automaton, stacks, samples } = analysis;
  const draft = stacks.draft(stack);
  if (draft !== undefined && automaton.succeedsOn(round, spaced(draft))) yield samples.text(draft);
  else if (isWorthSearch) {
    let count = 0;
    for (const text of sharedTexts(analysis, stack, round, true)) {
      yield text;
      if (++count >= MOST_TEXTS) return;
    }
  }
}

/** Whether what holds it can also start in another way. */
function isNewStart({ facts }: Analysis, { outer }: Route): boolean {
  const whole = outer?.expression;
  if (!whole || whole.kind === "choice" || facts.isNullable(whole)) return true;
  return whole.kind === "sequence" && facts.isNullable(whole.items[0]);
}

function confirm(
  analysis: Analysis,
  { left, right }: Junction,
  repeat: Repeat,
  { before, own }: Lead,
  text: string,
): Pick<Overrun, "input" | "taken" | "isFatal"> | undefined {
  const { runner } = analysis;
  const { rule } = left;
  const input = before + own + text;
  const [start, end] = [runner.size(before), runner.size(before + own)];
  const roundEnd = runner.end(repeat.item, text) ?? NO_MATCH;
  if (roundEnd <= 0 || (runner.end(left, input, start) ?? end) === end) return undefined;
  const isFatal = runner.rejects(rule.body, input);
  if (!isFatal && !analysis.facts.isNullable(right)) return undefined;
  // The overrun is to blame if the parse gets on when the left side is made to stop in time.
  const possible = runner.progress(rule, input, { expression: left, start, end });
  if (possible !== WHOLE && possible <= Math.max(end + roundEnd, runner.progress(rule, input))) return undefined;
  // Two words need a blank between them in any language.
  const helps = (blank: string): boolean =>
    !runner.accepts(repeat.item, blank) && runner.progress(rule, before + own + blank + text) >= possible;
  if (SEPARATORS.some(helps) || !runner.reaches(rule, input, repeat.item, end)) return undefined;
  return { input, taken: runner.textUpTo(text, roundEnd), isFatal };
}

/**
 * `!"\n"* ( "," field )*` matches all that it should, but as one field. This holds of an optional part that has its own
 * opening character, behind a run of many different ones.
 */
function isAlwaysMissing({ shapes, facts, samples }: Analysis, { right }: Junction, repeat: Repeat): boolean {
  const option = shapes.core(right);
  if (option.kind !== "repeat" || !isOverCharacters(samples, repeat) || overlap(facts.first(option), BLANKS))
    return false;
  return classesOf(facts.first(option)).length === 1 && classesOf(facts.first(repeat)).length > MOST_SEPARATORS;
}
