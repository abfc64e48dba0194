// Tells a mistake in the order of alternatives from an overlap that is meant.
import { type Expression, isLoop, partsOf } from "../../../grammar/model.js";
import { isSubset } from "../../../grammar/unit-set.js";
import type { Analysis } from "../analysis/index.js";
import { implies, isCovered, isCoveredByShape } from "../analysis/proof.js";
import { descend, type Route, stackAfter, stackThrough, starts, stepsOf } from "../analysis/routes.js";
import type { Stack } from "../analysis/stacks.js";
import { overlap, WORD_UNITS } from "../analysis/units.js";
import { readsAsName } from "../analysis/words.js";
import { type Contest, clearestTheft, type Theft, theftsIn } from "./theft.js";

const MOST_RIVALS = 200;
const MOST_BRANCHES = 80;
const MOST_KEYWORDS = 24;

export interface Loss extends Theft {
  later: Expression;
  /** `whole` and `branches` are proved: the alternative, or those parts of it, can never be chosen here. */
  extent: "whole" | "branches" | "keyword";
  parts: Expression[];
}

export function findLoss(analysis: Analysis, contest: Contest): Loss | undefined {
  const { later } = contest;
  const theft = provedTheft(analysis, contest, analysis.stacks.push(later));
  if (theft) return { ...theft, later, extent: "whole", parts: [] };
  return lostBranches(analysis, contest) ?? lostKeyword(analysis, contest);
}

/** A witness, if it is proved that an earlier alternative matches wherever `stack` does. */
function provedTheft(analysis: Analysis, contest: Contest, stack: Stack): Theft | undefined {
  const { choice, later, earlier } = contest;
  const { facts, stacks } = analysis;
  const coversIt = (item: Expression): boolean =>
    item.start < later.start &&
    overlap(facts.first(item), facts.first(later)) &&
    isCoveredByShape(analysis, stack, stacks.push(item));
  const isProved = implies(analysis, stack, earlier) ?? choice.items.slice(0, MOST_RIVALS).some(coversIt);
  return isProved ? clearestTheft(analysis, contest, stack) : undefined;
}

function lostBranches(analysis: Analysis, contest: Contest): Loss | undefined {
  let loss: Loss | undefined;
  const lost = new Set<Expression>();
  let tried = 0;
  for (const route of branchesOf(analysis, contest, lost)) {
    if (tried++ > MOST_BRANCHES) break;
    const theft = provedTheft(analysis, contest, stackThrough(analysis, route));
    if (!theft) continue;
    lost.add(route.expression);
    if (isHarmless(analysis, contest, route, theft)) continue;
    loss ??= { ...theft, later: contest.later, extent: "branches", parts: [] };
    if (theft.winner === loss.winner) loss.parts.push(route.expression);
  }
  return loss;
}

/**
 * The alternatives and optional parts inside the later alternative, apart from those in `lost` ones. Of loops, it takes
 * only the optional blanks with which the alternative starts.
 */
function* branchesOf(analysis: Analysis, { later, earlierUnits }: Contest, lost: Set<Expression>): Generator<Route> {
  const { facts, shapes, samples } = analysis;
  const afterStart = new Set<Expression>();
  const steer = ({ expression, outer }: Route, parts: readonly Expression[]): readonly Expression[] => {
    if (isLoop(expression)) return samples.isGap(expression) && !afterStart.has(expression) ? parts : [];
    const isPartOfWord =
      expression !== later && shapes.isClass(expression) && isSubset(facts.first(expression), WORD_UNITS);
    if (isLoop(outer?.expression) || isPartOfWord || lost.has(expression)) return [];
    const leading = afterStart.has(expression)
      ? []
      : expression.kind === "sequence"
        ? facts.leadingParts(expression)
        : parts;
    for (const part of parts.slice(leading.length)) afterStart.add(part);
    return parts.filter((part) =>
      afterStart.has(part)
        ? !facts.isRecursive(part.rule) || part.rule === expression.rule
        : overlap(facts.first(part), earlierUnits),
    );
  };
  for (const route of descend(analysis, later, steer)) {
    const kind = route.outer?.expression.kind;
    // A choice is only a step on the way to its own branches.
    const isStep = shapes.core(route.expression).kind === "choice" && !shapes.isClass(route.expression);
    if ((kind === "choice" || kind === "repeat") && !isStep && !facts.isNullable(route.expression)) yield route;
  }
}

function isHarmless(analysis: Analysis, { choice, later }: Contest, route: Route, theft: Theft): boolean {
  const { shapes, stacks, runner, facts } = analysis;
  const { expression: branch } = route;
  const { winner, text, end, input, isCutShort } = theft;
  const isBlank = text.trim() === "";
  const isOptional = route.outer?.expression.kind === "repeat";
  // In `( w | ( w* "," ) )*`, the next round takes the rest.
  if (isLoop(route.outer?.expression) && canBeRound(analysis, choice)) return true;
  if (isCutShort && isBlank) return runner.end(choice, text, end) === text.length;
  if (isCutShort) return isOptional && !runner.rejects(choice.rule.body, input);
  // The winner takes the same text. That is a mistake only if it is the more general of the two.
  if (isBlank) return true;
  const spelling = shapes.spelling(shapes.core(branch));
  if (isOptional) return !spelling || !text.startsWith(spelling) || !readsAsName(analysis, winner, text, spelling);
  if (shapes.isClass(branch) && (shapes.isClass(winner) || shapes.isClass(later) || branch.kind !== "literal"))
    return true;
  const keyword = shapes.keyword(shapes.core(branch));
  if (keyword && text.toLowerCase().startsWith(keyword.toLowerCase()))
    return !readsAsName(analysis, winner, text, keyword);
  if (stackThrough(analysis, route)?.length !== stacks.push(branch, stackAfter(analysis, route)).length) return true;
  for (const { expression } of starts(analysis, winner, (part) => overlap(facts.first(part), facts.first(branch)))) {
    if (shapes.shape(expression) === shapes.shape(branch)) return true;
  }
  return isCovered(analysis, stacks.push(winner), stacks.push(later));
}

/** Whether it can be a whole round of a loop, in its own rule or in one that calls it. */
function canBeRound({ facts, budget }: Analysis, expression: Expression): boolean {
  const wholes = new Set([expression]);
  for (const whole of wholes) {
    if (isLoop(whole) || !budget.spend(1)) return true;
    const { parent, rule } = whole;
    const needsMore =
      parent?.kind === "sequence" && parent.items.some((item) => item !== whole && !facts.isNullable(item));
    if (!needsMore) for (const outer of parent ? [parent] : facts.callers(rule)) wholes.add(outer);
  }
  return false;
}

/** The later alternative starts with a keyword, and an earlier one reads that as a name. */
function lostKeyword(analysis: Analysis, contest: Contest): Loss | undefined {
  const { shapes, facts } = analysis;
  let tried = 0;
  for (const route of starts(analysis, contest.later, (part) => overlap(facts.first(part), contest.earlierUnits))) {
    const keyword = shapes.keyword(route.expression);
    if (!keyword || !decidesAlternative(analysis, route)) continue;
    if (tried++ > MOST_KEYWORDS) break;
    for (const theft of theftsIn(analysis, contest, stackThrough(analysis, route))) {
      if (readsAsName(analysis, theft.winner, theft.text, keyword)) {
        return { ...theft, later: contest.later, extent: "keyword", parts: [route.expression] };
      }
    }
  }
  return undefined;
}

/** False for a keyword that only starts one operand of something larger, as `true` does in an expression. */
function decidesAlternative(analysis: Analysis, route: Route): boolean {
  const fork = stepsOf(route).find(({ expression }) => expression.kind === "choice");
  for (let cell = fork && stackAfter(analysis, fork); cell; cell = cell.rest) {
    if (!isPunctuation(analysis, cell.expression)) return false;
  }
  return true;
}

function isPunctuation(analysis: Analysis, expression: Expression): boolean {
  const core = analysis.shapes.core(expression);
  if (core.kind === "literal" || analysis.samples.isGap(core)) return true;
  return (
    core.kind === "sequence" &&
    partsOf(core).every((part) => analysis.samples.isGap(part) || analysis.shapes.core(part).kind === "literal")
  );
}
