import { spanOf } from "../../base/span.js";
import type { Task } from "../../base/task.js";
import { inputFor } from "../../engine/outcome.js";
import { isCatchAll, isClearlyFurther } from "../search/coincidence.js";
import { describeDeparture, excerptOf, nameOf, neederOf } from "../search/departure-words.js";
import { RealMatcher } from "../search/real-matcher.js";
import type { Departure } from "../search/ways.js";
import { type Cause, outlookOf } from "./cause.js";
import type { Failed, Lead } from "./leads.js";
import { mend, repairsFor } from "./mend.js";
import type { Trials } from "./trials.js";

const MOST_CAUSES_PER_LEAD = 4;

/** A cause for each expression that the lead blames, or none if the lead is likely to be a coincidence. */
export function* causesOf(lead: Lead, { matcher, offset }: Failed, trials: Trials): Task<Cause[]> {
  const { grammar, input } = matcher;
  const blamed = lead.departures.filter(
    ({ expression }, index, all) => all.findIndex((other) => other.expression === expression) === index,
  );
  const mending = yield* mend(trials, repairsFor(grammar, input, blamed[0]), blamed.length > 1);
  const isProven = lead.isWhole || mending.repair !== undefined || mending.refused !== undefined;
  const isPlausible =
    blamed.length === 1 && !isCatchAll(grammar, blamed[0]) && isClearlyFurther(input, offset, lead.reach);
  if (!isProven && !isPlausible) return [];

  const causes: Cause[] = [];
  for (const departure of blamed.slice(0, MOST_CAUSES_PER_LEAD)) {
    const { kind, expression } = departure;
    const other = departure.kind === "order" ? departure.wanted : neederOf(grammar, input, departure);
    const sentences = [
      describeDeparture(grammar, input, departure),
      ...(mending.repair ? yield* sideEffectOfMoving(matcher, departure) : []),
      ...outlookOf(input, lead, mending),
    ];
    causes.push({
      kind,
      rule: expression.rule.name,
      ...spanOf(expression),
      offset: departure.offset,
      message: sentences.join(" "),
      repairs: mending.repair ? [mending.repair] : [],
      related: other && {
        ...spanOf(other),
        message: `${nameOf(grammar, other)} ${kind === "order" ? "was never tried" : "needs that text"}.`,
      },
    });
  }
  return causes;
}

/** Guards only say what matches, so they do not notice that a name which is moved up swallows a keyword. */
function* sideEffectOfMoving({ grammar, input }: RealMatcher, departure: Departure): Task<string[]> {
  if (departure.kind !== "order") return [];
  const { expression, wanted, offset, realEnd } = departure;
  const taken = inputFor(grammar, input.slice(offset, realEnd));
  const { end } = yield* new RealMatcher(grammar, taken).match(wanted, 0);
  if (end !== taken.length) return [];
  const [later, winner] = [wanted, expression].map((item) => nameOf(grammar, item));
  return [
    `Note that ${later} also matches ${excerptOf(input, offset, realEnd)}, so if it comes first it takes that from ${winner}.`,
  ];
}
