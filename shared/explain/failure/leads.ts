// The passes of the search after a failure: few departures before many, and near the failure before far from it.
import type { Task } from "../../base/task.js";
import { Mode } from "../../engine/program.js";
import type { Expression, Rule } from "../../grammar/model.js";
import { Budget } from "../search/budget.js";
import type { RealMatcher } from "../search/real-matcher.js";
import { Search } from "../search/search.js";
import type { Departure } from "../search/ways.js";

const ALL = Number.POSITIVE_INFINITY;
const MOST_LEADS = 4;
/** A pass that takes more steps than this is not made again just to find a second-best lead. */
const CHEAP_PASS = 100_000;
const LONG_SHOT = 200_000;

export interface Pass {
  allowance: number;
  /** How far from the failure it may depart, in units. */
  radius: number;
  /** How far back a repetition that runs into the radius may give rounds back. */
  giveBack: number;
  /** It looks at the start of the sample instead, where a choice is made for all that follows. */
  isAtStart?: boolean;
  /** Keeps a pass that may explode from starving the later ones. */
  mostSteps?: number;
}

export const NEAR_PASSES: readonly Pass[] = [
  { allowance: 1, radius: 48, giveBack: 48 },
  { allowance: 1, radius: 1024, giveBack: 1024 },
  { allowance: 2, radius: 48, giveBack: 48, mostSteps: LONG_SHOT },
];

/** The last one leaves nothing out. */
export const FAR_PASSES: readonly Pass[] = [
  { allowance: 1, radius: 48, giveBack: ALL, mostSteps: LONG_SHOT },
  { allowance: 1, radius: 1024, giveBack: ALL, mostSteps: LONG_SHOT, isAtStart: true },
  { allowance: ALL, radius: 128, giveBack: 128, mostSteps: LONG_SHOT },
  { allowance: 1, radius: ALL, giveBack: ALL },
  { allowance: ALL, radius: ALL, giveBack: ALL },
];

/** Departures under which the sample matches whole, or the parse gets past its failure. */
export interface Lead {
  departures: readonly Departure[];
  isWhole: boolean;
  reach: number;
}

/** A parse that failed at `offset`. */
export interface Failed {
  matcher: RealMatcher;
  entry: Rule;
  offset: number;
}

/** Each lead blames other expressions than those before it. If any matches whole, they all do. */
export function* findLeads(failed: Failed, pass: Pass, budget: Budget): Task<Lead[]> {
  const leads: Lead[] = [];
  const banned = new Set<Expression>();
  while (leads.length < MOST_LEADS) {
    const stepsBefore = budget.steps;
    const lead = yield* findLead(failed, pass, banned, budget);
    if (!lead || (leads[0]?.isWhole && (!lead.isWhole || lead.departures.length > leads[0].departures.length))) break;
    leads.push(lead);
    if (pass.allowance === ALL || stepsBefore - budget.steps > CHEAP_PASS) break;
    for (const { expression } of lead.departures) banned.add(expression);
  }
  return leads;
}

function* findLead(
  { matcher, entry, offset }: Failed,
  { allowance, radius, giveBack, isAtStart, mostSteps = ALL }: Pass,
  banned: ReadonlySet<Expression>,
  budget: Budget,
): Task<Lead | undefined> {
  const centre = isAtStart ? 0 : offset;
  const window = { from: centre - radius, to: centre + radius, givesBackFrom: centre - giveBack };
  const share = Math.min(budget.steps, mostSteps);
  const search = new Search(matcher, { ...window, width: 1, entry, banned }, new Budget(share));
  const options = yield* search.optionsOf({ expression: entry.body, mode: Mode.Silent, start: 0, allowance });
  budget.steps -= share - search.budget.steps;
  if (!options) return undefined;
  const whole = options.ways.find(({ end }) => end === matcher.input.length);
  const departures = whole?.departures ?? (options.reach > offset ? options.reachedBy : []);
  return departures.length > 0 ? { departures, isWhole: whole !== undefined, reach: options.reach } : undefined;
}
