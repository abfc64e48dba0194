// Turns edits that might help into a repair that is known to.
import type { Edit, Repair } from "../../base/span.js";
import type { Task } from "../../base/task.js";
import { listOf } from "../../base/words.js";
import type { Input } from "../../engine/input.js";
import type { Example } from "../../grammar/examples.js";
import type { Grammar } from "../../grammar/model.js";
import { RealMatcher } from "../search/real-matcher.js";
import type { Departure } from "../search/ways.js";
import { greedRepairs } from "./greed-repairs.js";
import { findLeads, NEAR_PASSES } from "./leads.js";
import { orderRepairs } from "./order-repairs.js";
import type { Trial, Trials } from "./trials.js";

const MOST_STEPS = 8;

export interface Mending {
  repair?: Repair;
  /** An edit that made the sample match, and the guard for which it was turned down. */
  refused?: { title: string; guard: Example };
  /** The furthest that the sample got with any of the edits. */
  reach: number;
}

export function repairsFor(grammar: Grammar, input: Input, departure: Departure): Repair[] {
  return departure.kind === "order" ? orderRepairs(grammar, departure) : greedRepairs(grammar, input, departure);
}

/**
 * The first candidate with which the sample matches and no guard breaks. One that only moves the failure on is
 * completed with what the next failures need. `needsMore` says that it need not even move the failure.
 */
export function* mend(trials: Trials, candidates: readonly Repair[], needsMore: boolean): Task<Mending> {
  const { grammar, failure } = trials.parse;
  let refused: Mending["refused"];
  let reach = 0;
  for (const candidate of candidates) {
    const titles = [candidate.title];
    let trial = yield* trials.run(grammar, candidate.edits);
    if (!trial || !isProgress(trial, failure?.offset ?? 0, needsMore)) continue;
    while (trial && trial.status !== "ok") {
      reach = Math.max(reach, trial.furthest);
      trial = titles.length < MOST_STEPS ? yield* goOn(trials, trial, titles) : undefined;
    }
    if (!trial || !(yield* trials.givesSoundTree(trial))) continue;
    const repair = titles.length === 1 ? candidate : combined(grammar, trial.grammar, titles);
    const guard = yield* trials.brokenGuard(trial.grammar);
    if (!guard) return { repair, reach };
    refused ??= { title: repair.title, guard };
  }
  return { refused, reach };
}

/** Mends the next failure, and adds the title of that edit. */
function* goOn(trials: Trials, { grammar, entry, furthest }: Trial, titles: string[]): Task<Trial | undefined> {
  const { input } = trials.parse;
  const failed = { matcher: new RealMatcher(grammar, input), entry, offset: furthest };
  for (const pass of NEAR_PASSES) {
    for (const { departures } of yield* findLeads(failed, pass, trials.budget)) {
      for (const { title, edits } of repairsFor(grammar, input, departures[0])) {
        const trial = titles.includes(title) ? undefined : yield* trials.run(grammar, edits);
        if (!trial || !isProgress(trial, furthest, departures.length > 1)) continue;
        titles.push(title);
        return trial;
      }
    }
  }
  return undefined;
}

function isProgress({ status, furthest }: Trial, before: number, needsMore: boolean): boolean {
  return status === "ok" || (status !== "aborted" && (needsMore || furthest > before));
}

/** Edits made one after another, as one edit for each rule that has changed. */
function combined(before: Grammar, after: Grammar, titles: readonly string[]): Repair {
  const edits = before.rules.flatMap(({ start, end, index }): Edit[] => {
    const text = after.text.slice(after.rules[index].start, after.rules[index].end);
    return text === before.text.slice(start, end) ? [] : [{ start, end, text }];
  });
  const clauses = titles.map((title, index) => (index > 0 ? title[0].toLowerCase() + title.slice(1) : title));
  return { title: listOf(clauses, "and"), edits };
}
