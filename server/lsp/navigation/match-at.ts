import type { Span } from "../../../shared/base/span.js";
import { NO_MATCH } from "../../../shared/engine/machine.js";
import { matchExpression } from "../../../shared/engine/run.js";
import type { Tree } from "../../../shared/engine/tree.js";
import type { Expression } from "../../../shared/grammar/model.js";

/** The span is in the sample, in the runtime's units. */
export interface Match extends Span {
  expression: Expression;
}

/** The expression that matched the unit at an offset: the one that gave its leaf, or the one that omitted it. */
export function matchAt(tree: Tree, offset: number): Match | undefined {
  const node = tree.pathAt(offset).at(-1);
  if (node === undefined) return undefined;
  let match: Match = { expression: tree.expression(node), ...tree.span(node) };
  if (tree.isLeaf(node)) return match;
  // Omitted text leaves no trace in the tree, so the node's parts are matched again.
  for (let part: Match | undefined = match; part; part = partAt(tree, node, part, offset)) match = part;
  return match;
}

/** Nothing, if the match is not of a list, or finding out would take long. */
function partAt(tree: Tree, node: number, { expression, start }: Match, offset: number): Match | undefined {
  if (!("items" in expression)) return undefined;
  const children = tree.children(node);
  let at = start;
  for (const item of expression.items) {
    const child = children.find((found) => tree.start(found) === at && gives(item, tree.expression(found)));
    const end = child === undefined ? matchExpression(tree.grammar, item, tree.input, at) : tree.end(child);
    if (end === NO_MATCH && expression.kind === "choice") continue;
    if (end === undefined || end === NO_MATCH) return undefined;
    if (offset < end) return { expression: item, start: at, end };
    at = end;
  }
  return undefined;
}

/** Whether a node of `source` covers all that `item` matches. */
function gives(item: Expression, source: Expression): boolean {
  if (item.kind === "call") return item.target?.body === source;
  return item === source || (item.kind === "choice" && item.items.some((option) => gives(option, source)));
}
