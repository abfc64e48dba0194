import { type Edit, type Repair, replace } from "../../base/span.js";
import { type Expression, type Grammar, partsOf } from "../../grammar/model.js";
import { nameOf } from "../departure-words.js";
import type { OrderDeparture } from "../search/ways.js";

/** Edits that might help, the best first. Those between the two alternatives decide which of the two has to move. */
export function orderRepairs(grammar: Grammar, { expression: winner, wanted }: OrderDeparture): Repair[] {
  const items = partsOf(winner.parent ?? winner);
  const slots = items.slice(items.indexOf(winner), items.indexOf(wanted) + 1);
  const between = slots.slice(1, -1);
  const up = {
    title: `Move ${nameOf(grammar, wanted)} before ${nameOf(grammar, winner)}`,
    edits: refill(grammar, slots, [wanted, winner, ...between]),
  };
  const down = {
    title: `Move ${nameOf(grammar, winner)} after ${nameOf(grammar, wanted)}`,
    edits: refill(grammar, slots, [...between, wanted, winner]),
  };
  return between.length > 0 ? [up, down] : [up];
}

/** Puts other alternatives in the same places, which keeps the layout. */
function refill(grammar: Grammar, slots: readonly Expression[], items: readonly Expression[]): Edit[] {
  return items.map((item, index) => {
    const text = grammar.text.slice(item.start, item.end);
    // `a b | c` groups as it looks, but `c | a b` does not.
    return replace(slots[index], item.kind === "sequence" && !item.hasBrackets ? `( ${text} )` : text);
  });
}
