// Finds an input on which a repetition at the end of one thing runs on into the next.
import { NO_MATCH } from "../../../engine/machine.js";
import type { Expression, Repeat } from "../../../grammar/model.js";
import { classesOf, isSubset } from "../../../grammar/unit-set.js";
import type { Analysis } from "../analysis/index.js";
import type { Junction } from "../analysis/junctions.js";
import { isCovered } from "../analysis/proof.js";
import { draftBefore, ends, isAvoidable, partsBefore, type Route, routeInRule } from "../analysis/routes.js";
import { WHOLE } from "../analysis/runner.js";
import { join, lengthOf, type Samples } from "../analysis/samples.js";
import { BLANKS, overlap, unitsOf, WORD_UNITS } from "../analysis/units.js";
import { readsAsName } from "../analysis/words.js";
import { risksAt, textsTaken } from "./risks.js";

const MOST_REPETITIONS = 16;

/** A loop that starts in no more ways than this is over the parts of a list, and not over text. */
const MOST_SEPARATORS = 4;
const SEPARATORS = [" ", "\n"];

export interface Overrun {
  junction: Junction;
  repeat: Repeat;
  /** From the left side to the repetition. */
  route: Route;
  /** The part of the right side that is taken. */
  start: Expression;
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
  let lead: Lead | undefined;
  for (const risk of risksAt(analysis, junction, repeat)) {
    const { start, stack, keyword } = risk;
    for (const text of textsTaken(analysis, risk, repeat)) {
      lead ??= leadOf(analysis, junction, route, repeat);
      if (!lead) return undefined;
      const found = confirm(analysis, junction, repeat, lead, text);
      if (!found || !(found.isFatal || isAlwaysMissing(analysis, junction, repeat))) continue;
      const isMisread = keyword !== undefined && readsAsName(analysis, repeat.item, text, keyword);
      if (isMisread || isCovered(analysis, stack, analysis.stacks.push(repeat.item)))
        return { junction, repeat, route, start, ...found };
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
  const lacksBlank = !text.startsWith(" ") && SEPARATORS.some(helps);
  if (lacksBlank || !runner.reaches(rule, input, repeat.item, end)) return undefined;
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
