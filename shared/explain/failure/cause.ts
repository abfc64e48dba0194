import type { Repair, Span } from "../../base/span.js";
import { quote } from "../../base/words.js";
import type { Input } from "../../engine/input.js";
import { leavesOnlyBlanks } from "../search/coincidence.js";
import { excerptOf } from "../search/departure-words.js";
import type { Lead } from "./leads.js";
import type { Mending } from "./mend.js";

/** Why a sample does not match. The span is in the grammar text. */
export interface Cause extends Span {
  kind: "order" | "greed" | "precedence" | "input";
  /** The rule that holds the span. */
  rule: string;
  message: string;
  /** Where it shows in the sample, in the sample's units. */
  offset: number;
  /** With each of these the sample matches, and every guard that passed still does. */
  repairs: Repair[];
  /** The other place in the grammar that takes part: the alternative that was needed, or what needed the text. */
  related?: Span & { message: string };
  /** With `input`: what the message adds to the plain error, if anything. */
  remark?: string;
}

/** The sentences that say why a cause comes without a repair, where that is known. */
export function outlookOf(input: Input, lead: Omit<Lead, "departures">, { repair, refused }: Mending): string[] {
  if (repair) return [];
  if (refused) {
    const { rule, text, shouldMatch } = refused.guard;
    const harm = `${rule} would ${shouldMatch ? "no longer" : "then"} match ${quote(text)}`;
    return [`The obvious fix (${refused.title}) is not offered, because ${harm}.`];
  }
  if (lead.isWhole) return [];
  const rest = `, and fail only on ${excerptOf(input, lead.reach, input.length)} at the end of the sample`;
  const ending = leavesOnlyBlanks(input, lead.reach) ? rest : "";
  return [`Without this, the parse would get as far as ${input.label(lead.reach)}${ending}.`];
}
