import { NO_MATCH } from "../../../engine/machine.js";
import type { Choice, Expression } from "../../../grammar/model.js";
import { NO_UNITS, type UnitSet } from "../../../grammar/unit-set.js";
import { FAILED, type State } from "../analysis/automaton.js";
import type { Analysis } from "../analysis/index.js";
import { inRule } from "../analysis/routes.js";
import { sharedTexts } from "../analysis/search.js";
import type { Stack } from "../analysis/stacks.js";
import { overlap } from "../analysis/units.js";

const MOST_THEFTS_COMPARED = 6;

/** An alternative that can start as one before it does. */
export interface Contest {
  choice: Choice;
  later: Expression;
  /** Succeeds where one of those before it matches. */
  earlier: State;
  earlierUnits: UnitSet;
}

/** A text that the later alternative matches whole, but that the engine gives to an earlier one. */
export interface Theft {
  text: string;
  winner: Expression;
  /** Where the winner stops in `text`. */
  end: number;
  isCutShort: boolean;
  /** The text inside an input for the whole rule. */
  input: string;
}

export function* contestsIn({ facts, automaton, stacks, explained }: Analysis, choice: Choice): Generator<Contest> {
  // Blocks of equal size merge, so that a choice of thousands shares its states and nests only a few deep.
  const blocks: { size: number; state: State }[] = [];
  let earlierUnits = NO_UNITS;
  for (const later of choice.items) {
    const units = facts.isNullable(later) ? ~NO_UNITS : facts.first(later);
    if (overlap(units, earlierUnits) && !explained.has(later)) {
      const earlier = blocks.reduceRight((rest, { state }) => automaton.either(state, rest), FAILED);
      yield { choice, later, earlier, earlierUnits };
    }
    earlierUnits |= units;
    let block = { size: 1, state: automaton.start(stacks.push(later)) };
    for (let last = blocks.at(-1); last?.size === block.size; last = blocks.at(-1)) {
      blocks.pop();
      block = { size: block.size * 2, state: automaton.either(last.state, block.state) };
    }
    blocks.push(block);
  }
}

/** The thefts among the texts of `stack`, which is the later alternative or a part of its matches. */
export function* theftsIn(analysis: Analysis, contest: Contest, stack: Stack, isNatural = true): Generator<Theft> {
  for (const text of sharedTexts(analysis, stack, contest.earlier, isNatural)) {
    const theft = confirmTheft(analysis, contest, text);
    if (theft) yield theft;
  }
}

/** For a stack that is lost whole. A text that is cut short shows the trouble best. */
export function clearestTheft(analysis: Analysis, contest: Contest, stack: Stack): Theft | undefined {
  // This one needs only the engine, which can also follow an exponential grammar.
  const draft = analysis.stacks.draft(stack);
  const shortest = draft ? confirmTheft(analysis, contest, analysis.samples.text(draft)) : undefined;
  if (shortest?.isCutShort) return shortest;
  const seen = shortest ? [shortest] : [];
  for (const theft of theftsIn(analysis, contest, stack)) {
    if (theft.isCutShort) return theft;
    if (seen.push(theft) >= MOST_THEFTS_COMPARED) break;
  }
  const [found] = seen.length > 0 ? seen : theftsIn(analysis, contest, stack, false);
  return seen.find(({ text }) => text !== "") ?? found;
}

export function confirmTheft(analysis: Analysis, { choice, later }: Contest, text: string): Theft | undefined {
  const { runner } = analysis;
  if (!runner.accepts(later, text)) return undefined;
  const winner = choice.items.find((item) => mayStart(analysis, item, text) && runner.end(item, text) !== NO_MATCH);
  const end = winner && winner !== later ? runner.end(winner, text) : undefined;
  if (!winner || end === undefined) return undefined;
  for (const { before, input } of inRule(analysis, choice, text)) {
    const start = runner.size(before);
    const stillWins = (runner.end(winner, input, start) ?? NO_MATCH) !== NO_MATCH;
    if (stillWins && runner.reaches(choice.rule, input, winner, start)) {
      return { text, winner, end, isCutShort: end < runner.size(text), input };
    }
  }
  return undefined;
}

/** Spares the engine most alternatives of a long list of words. */
function mayStart({ shapes, budget }: Analysis, alternative: Expression, text: string): boolean {
  const core = shapes.core(alternative);
  return !budget.spend(0.25) || core.kind !== "literal" || text.startsWith(core.value);
}
