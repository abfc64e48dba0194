// From a node of a tree back to the choices that led to it. Choices mostly leave no node of their own.
import type { Tree } from "../engine/tree.js";
import { type Expression, partsOf } from "../grammar/model.js";

/** The alternatives that were taken on the way from the node's parent to the node, outermost first. */
export function alternativesAbove(tree: Tree, node: number): Expression[] {
  const parent = tree.pathTo(node).at(-2);
  if (parent === undefined) return [];
  const outer = tree.expression(parent);
  const target = tree.expression(node);
  if (outer.kind !== "sequence") return routeAmong(outer, target) ?? [];
  // A member gives one node at most, so the children can be dealt out to the members in order.
  let child = tree.following(parent);
  for (const member of outer.items) {
    const route = routeTo(member, tree.expression(child));
    if (!route) continue;
    if (child === node) return route;
    child = tree.after(child);
  }
  return [];
}

function routeAmong(outer: Expression, target: Expression): Expression[] | undefined {
  for (const part of partsOf(outer)) {
    const route = routeTo(part, target);
    if (route) return outer.kind === "choice" ? [part, ...route] : route;
  }
  return undefined;
}

/** The alternatives to take so that `expression` gives a node of `target`, if it can. */
function routeTo(expression: Expression, target: Expression): Expression[] | undefined {
  if (expression.kind === "call") return expression.target?.body === target ? [] : undefined;
  if (expression.node) return expression === target ? [] : undefined;
  return expression.kind === "omit" ? undefined : routeAmong(expression, target);
}
