// Finds an input on which a repetition at the end of one thing runs on into the next.
import { NO_MATCH } from "../../../engine/machine.js";
import type { Expression, Repeat } from "../../../grammar/model.js";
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
import { join } from "../analysis/samples.js";
import { sharedTexts } from "../analysis/search.js";
import { overlap, unitsOf } from "../analysis/units.js";
import { readsAsName } from "../analysis/words.js";

const MOST_REPETITIONS = 16;
const MOST_STARTS = 40;
const MOST_TEXTS = 3;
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
    if (tried.has(shapes.shape(repeat)) || isRestOfLine(analysis, route, repeat)) continue;
    if (tried.add(shapes.shape(repeat)).size > MOST_REPETITIONS) break;
    const lead = leadOf(analysis, junction, route, repeat);
    if (!lead) continue;
    for (const text of textsAtRisk(analysis, junction, repeat)) {
      const found = confirm(analysis, junction, repeat, lead, text);
      if (found && (found.isFatal || isLostSuffix(analysis, junction, route, repeat)))
        return { junction, repeat, route, ...found };
    }
  }
  return undefined;
}

/** A line comment is meant to take whatever could have come after it. */
function isRestOfLine(analysis: Analysis, route: Route, repeat: Repeat): boolean {
  const { facts } = analysis;
  const takesLine = overlap(facts.first(repeat), unitsOf(" ")) && overlap(facts.first(repeat), unitsOf("a"));
  if (!takesLine || analysis.runner.accepts(repeat.item, "\n") || !isAvoidable(route)) return false;
  return partsBefore(analysis, route).some((part) => !facts.isNullable(part));
}

function leadOf(analysis: Analysis, { left }: Junction, route: Route, repeat: Repeat): Lead | undefined {
  const { samples, runner } = analysis;
  const outer = draftBefore(analysis, routeInRule(left));
  const draft = join(draftBefore(analysis, route), samples.shortest(repeat));
  if (outer === undefined || draft === undefined) return undefined;
  const own = samples.text(draft);
  return runner.accepts(left, own) ? { before: samples.textBefore(outer, own || "a"), own } : undefined;
}

/**
 * Texts from the right side to the end of the rule, on which the repetition makes another round. An overlap counts
 * only if it costs a whole way of starting, or if a keyword is read as a name.
 */
function* textsAtRisk(analysis: Analysis, junction: Junction, repeat: Repeat): Generator<string> {
  const { facts, shapes, stacks, automaton } = analysis;
  const round = stacks.push(repeat.item);
  const rest = restAfter(analysis, junction);
  let count = 0;
  for (const route of starts(analysis, junction.right, (part) => overlap(facts.first(part), facts.first(repeat)))) {
    const { expression, outer } = route;
    const keyword = shapes.keyword(expression);
    const isNewWay =
      !outer ||
      outer.expression.kind === "choice" ||
      facts.isNullable(outer.expression) ||
      (outer.expression.kind === "sequence" &&
        outer.expression.items.length > 1 &&
        facts.isNullable(outer.expression.items[0]));
    if (facts.isNullable(expression) || (!isNewWay && !keyword)) continue;
    if (count++ > MOST_STARTS) return;
    const stack = stacks.push(expression, stackAfter(analysis, route, rest));
    const isLost = isCovered(analysis, stack, round);
    if (!isLost && !keyword) continue;
    let texts = 0;
    for (const text of sharedTexts(analysis, stack, automaton.start(round), true)) {
      if (isLost || readsAsName(analysis, repeat.item, text, keyword ?? "")) yield text;
      if (++texts >= MOST_TEXTS) break;
    }
  }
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

/** `letter+ "s"?` matches all that it should, but its last part is always missing. */
function isLostSuffix({ shapes }: Analysis, { right, between }: Junction, route: Route, repeat: Repeat): boolean {
  const option = shapes.core(right);
  if (option.kind !== "repeat" || option.count !== "?" || repeat.count === "?" || between.length > 0) return false;
  return (
    shapes.isClass(repeat.item) && !isAvoidable(route) && /^\S/.test(shapes.spelling(shapes.core(option.item)) ?? "")
  );
}
