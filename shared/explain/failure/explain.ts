// Why a sample does not match whole: the smallest departure from the real parse under which it would.
import type { Task } from "../../base/task.js";
import type { Parse } from "../../engine/parse.js";
import type { Example } from "../../grammar/examples.js";
import { Budget } from "../search/budget.js";
import { RealMatcher } from "../search/real-matcher.js";
import type { Cause } from "./cause.js";
import { causesOf } from "./departure-causes.js";
import { inputCause } from "./input-cause.js";
import { FAR_PASSES, findLeads, NEAR_PASSES } from "./leads.js";
import { compoundCauses, precedenceCauses } from "./precedence.js";
import { Trials } from "./trials.js";

export type { Cause };

const BASE_STEPS = 1_000_000;
/** Pays for running the parts of a long sample that the search leaves as they are. */
const STEPS_PER_UNIT = 2;

/** What to tell the user when an explanation is not complete. */
export const OUT_OF_BUDGET = "The search for a cause used up its budget, so it may have missed one.";

export interface Explanation {
  /** The best first. There are none if the sample matches or the parse was aborted. */
  causes: Cause[];
  /** False if the budget ran out, so that there may be a better cause or a repair that was not found. */
  isComplete: boolean;
}

/** `guards` are the tagged sample files. With the grammar's inline examples, they limit which repairs are offered. */
export function* explainFailure(parse: Parse, guards: readonly Example[]): Task<Explanation> {
  const { grammar, entry, input, status, failure } = parse;
  if (!failure || status === "aborted") return { causes: [], isComplete: true };
  const trials = new Trials(parse, guards);
  const budget = new Budget(BASE_STEPS + STEPS_PER_UNIT * input.length);
  const failed = { matcher: new RealMatcher(grammar, input), entry, offset: failure.offset };

  const regroupings = yield* precedenceCauses(trials);
  let departures: Cause[] = [];
  let isSettled = false;
  for (const pass of regroupings.some(hasRepair) ? NEAR_PASSES.slice(0, 1) : [...NEAR_PASSES, ...FAR_PASSES]) {
    const leads = yield* findLeads(failed, pass, budget);
    const causes: Cause[] = [];
    for (const lead of leads) causes.push(...(yield* causesOf(lead, failed, trials)));
    isSettled = leads.some(({ isWhole }) => isWhole) || causes.some(hasRepair);
    if (isSettled || departures.length === 0) departures = causes;
    if (isSettled) break;
  }

  const simple = [...regroupings, ...departures].sort((a, b) => Number(hasRepair(b)) - Number(hasRepair(a)));
  const compound = isSettled || simple.some(hasRepair) ? [] : yield* compoundCauses(trials, simple.length > 0);
  const causes = compound.length > 0 ? [...compound, ...departures] : simple;
  return {
    causes: causes.length > 0 ? causes : [yield* inputCause(parse, failure, failed.matcher)],
    isComplete: causes.some(hasRepair) || (!trials.budget.isSpent && (isSettled || !budget.isSpent)),
  };
}

function hasRepair({ repairs }: Cause): boolean {
  return repairs.length > 0;
}
