import { type Edit, insert, type Repair, replace } from "../../base/span.js";
import { type Expression, type Grammar, partsOf } from "../../grammar/model.js";
import { nameOf } from "../departure-words.js";
import type { OrderDeparture } from "../search/ways.js";

/** Edits that might help, the best first. Those between the two alternatives decide which of the two has to move. */
export function orderRepairs(grammar: Grammar, { expression: winner, wanted }: OrderDeparture): Repair[] {
  const items = partsOf(winner.parent ?? winner);
  const slots = items.slice(items.indexOf(winner), items.indexOf(wanted) + 1);
  const between = slots.slice(1, -1);
  const gaps = slots.slice(1).map(({ start }, index) => grammar.text.slice(slots[index].end, start));
  const keepsPlaces = new Set(gaps).size === 1 || gaps[gaps.length - 1].includes("#") || isBare(winner);
  const up = {
    title: `Move ${nameOf(grammar, wanted)} before ${nameOf(grammar, winner)}`,
    edits: keepsPlaces ? refill(grammar, slots, [wanted, winner, ...between]) : moveUp(grammar, slots),
  };
  const down = {
    title: `Move ${nameOf(grammar, winner)} after ${nameOf(grammar, wanted)}`,
    edits: refill(grammar, slots, [...between, wanted, winner]),
  };
  return between.length > 0 ? [up, down] : [up];
}

/** Where lines hold several alternatives each, only the one that moves should change its line. */
function moveUp(grammar: Grammar, slots: readonly Expression[]): Edit[] {
  const [before, last] = slots.slice(-2);
  return [insert(slots[0].start, `${movable(grammar, last)} | `), replace({ start: before.end, end: last.end }, "")];
}

/** Puts other alternatives in the same places, which keeps the layout. */
function refill(grammar: Grammar, slots: readonly Expression[], items: readonly Expression[]): Edit[] {
  return items.map((item, index) => replace(slots[index], movable(grammar, item)));
}

/** `a b | c` groups as it looks, but `c | a b` does not. */
function movable(grammar: Grammar, item: Expression): string {
  const text = grammar.text.slice(item.start, item.end);
  return isBare(item) ? `( ${text} )` : text;
}

function isBare(item: Expression): boolean {
  return item.kind === "sequence" && !item.hasBrackets;
}
