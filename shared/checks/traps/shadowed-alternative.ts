// program ::= "a" | "ab" ;
import { type Repair, type Span, spanOf } from "../../base/span.js";
import type { Task } from "../../base/task.js";
import { figure, listOf, quote } from "../../base/words.js";
import { NO_MATCH } from "../../engine/machine.js";
import { type Choice, type Expression, isLoop } from "../../grammar/model.js";
import { remove, reorder } from "../../grammar/reorder.js";
import { type Problem, warning } from "../problem.js";
import { type Analysis, atEach, nameOf, searchEach, soundExpressions } from "./analysis/index.js";
import { isCovered } from "./analysis/proof.js";
import { inRule } from "./analysis/routes.js";
import { type Change, isUnchanged, tryEdits } from "./analysis/trial.js";
import { findLoss, type Loss } from "./order/loss.js";
import { contestsIn } from "./order/theft.js";

const MOST_NAMED = 3;
const MOST_LINKED = 50;
const MOST_TRIED = 12;
const MOST_SORTED = 500;

export function* shadowedAlternative(analysis: Analysis): Task<Problem[]> {
  const problems: Problem[][] = [];
  for (const choice of soundExpressions(analysis)) {
    if (choice.kind !== "choice" || analysis.explained.has(choice)) continue;
    const losses = yield* searchEach(analysis, contestsIn(analysis, choice), function* (contest) {
      const loss = findLoss(analysis, contest);
      return loss && (orderMatters(choice) || isSlip(analysis, loss)) ? loss : undefined;
    });
    // One alternative that stands too early is one mistake, however many it shadows.
    const byWinner = new Map<Expression, Loss[]>(losses.map(({ winner }) => [winner, []]));
    for (const loss of losses) byWinner.get(loss.winner)?.push(loss);
    problems.push(yield* atEach(analysis, byWinner.values(), (group) => report(analysis, choice, group)));
  }
  return problems.flat();
}

/** At the end of `!( … )`, all that counts is whether some alternative matches. */
function orderMatters(expression: Expression): boolean {
  const { parent } = expression;
  if (parent?.kind === "not") return false;
  return (
    !parent ||
    parent.kind === "repeat" ||
    (parent.kind === "sequence" && parent.items.at(-1) !== expression) ||
    orderMatters(parent)
  );
}

function isSlip({ shapes }: Analysis, { winner, later }: Loss): boolean {
  return shapes.shape(winner) === shapes.shape(later) || shapes.cannotFail(winner);
}

function* report(analysis: Analysis, choice: Choice, losses: Loss[]): Task<Problem> {
  const first = losses.find(({ extent }) => extent === "whole") ?? losses[0];
  const { winner, input } = first;
  for (const { later } of losses) analysis.explained.add(later);
  const related = [
    { ...spanOf(winner), message: `${nameOf(analysis, winner)} matches first` },
    ...losses.slice(0, MOST_LINKED).flatMap((loss) => {
      const lost = loss.extent === "branches" ? loss.parts : loss === first ? [] : [loss.later];
      const fate = loss.extent === "whole" ? "is never chosen" : `loses to ${nameOf(analysis, winner)}`;
      return lost.map((part) => ({ ...spanOf(part), message: `${nameOf(analysis, part)} ${fate}` }));
    }),
  ];
  const repair =
    (yield* moveUp(analysis, choice, losses)) ??
    (yield* removeWinner(analysis, choice, first)) ??
    (yield* removeAll(analysis, choice, losses));
  return warning("shadowed-alternative", spanOfRun(choice, first, losses), describe(analysis, first, losses), {
    witness: { rule: choice.rule.name, input },
    related,
    repairs: repair ? [repair] : [],
  });
}

/** From an alternative through those directly behind it that are never chosen either. */
function spanOfRun({ items }: Choice, first: Loss, losses: readonly Loss[]): Span {
  const dead = new Set(losses.flatMap(({ extent, later }) => (extent === "whole" ? later : [])));
  let last = items.indexOf(first.later);
  while (dead.has(items[last + 1])) last++;
  return { start: first.later.start, end: items[last].end };
}

function describe(analysis: Analysis, first: Loss, losses: readonly Loss[]): string {
  const { later, winner, text, extent, parts } = first;
  const name = (part: Expression): string => nameOf(analysis, part);
  const names = (all: readonly Expression[]): string => {
    const named = all.slice(0, all.length > MOST_NAMED + 1 ? MOST_NAMED : undefined).map(name);
    return listOf(named.length < all.length ? [...named, `${figure(all.length - named.length)} more`] : named, "and");
  };
  const cause = `on ${quote(text)}, the earlier ${name(winner)} matches first`;
  if (extent === "keyword")
    return `${name(later)} loses some of its inputs: ${cause}, reading ${name(parts[0])} as ordinary text.`;
  if (extent === "branches" && parts.every(({ parent }) => isLoop(parent)))
    return `${name(later)} loses every input that starts with ${name(parts[0])}: ${cause}.`;
  if (extent === "branches")
    return `${name(later)} loses its ${parts.length > 1 ? "branches" : "branch"} ${names(parts)}: ${cause}.`;
  const dead = losses.filter((loss) => loss.extent === "whole").map((loss) => loss.later);
  const reason = analysis.shapes.cannotFail(winner) ? ", as it cannot fail" : "";
  return `${names(dead)} ${dead.length > 1 ? "are" : "is"} never chosen: ${cause}${reason}.`;
}

/** Offered if every witness gets further or is read anew, and the alternatives that are passed keep their own texts. */
function* moveUp(analysis: Analysis, choice: Choice, losses: readonly Loss[]): Task<Repair | undefined> {
  const { grammar, stacks } = analysis;
  const { items } = choice;
  const { winner } = losses[0];
  const tried = losses.slice(0, MOST_TRIED);
  if (tried.some(({ later }) => isCovered(analysis, stacks.push(winner), stacks.push(later)))) return undefined;
  const losers = new Set(longerFirst(analysis, losses).map(({ later }) => later));
  const [from, to] = [items.indexOf(winner), items.indexOf(losses[losses.length - 1].later) + 1];
  const stretch = items.slice(from + 1, to);
  const passed = stretch.filter((item) => !losers.has(item));
  const what = losers.size > 1 ? "them" : nameOf(analysis, losses[0].later);
  const ways = [
    { title: `Move ${what} before ${nameOf(analysis, winner)}`, order: [...losers, winner, ...passed] },
    { title: `Move ${nameOf(analysis, winner)} after ${what}`, order: [...stretch, winner] },
  ];
  const inputs = [
    ...tried.map(({ input }) => input),
    ...passed.slice(0, MOST_TRIED).flatMap((item) => inputFor(analysis, item)),
  ];
  for (const { title, order } of ways) {
    const edits = reorder(grammar, choice, [...items.slice(0, from), ...order, ...items.slice(to)]);
    const changes = yield* tryEdits(analysis, edits, choice.rule, inputs);
    if (changes?.every((change, index) => (index < tried.length ? isBetter(change) : isUnchanged(change))))
      return { title, edits };
  }
  return undefined;
}

/** In their own order, except that each goes before those that would cut its text short. */
function longerFirst({ runner }: Analysis, losses: readonly Loss[]): Loss[] {
  const cutsShort = (other: Loss, { text }: Loss): boolean => {
    if (losses.length > MOST_TRIED) return text.startsWith(other.text) && text !== other.text;
    const end = runner.end(other.later, text) ?? NO_MATCH;
    return end !== NO_MATCH && end < runner.size(text);
  };
  const ordered: Loss[] = [];
  for (const loss of losses.slice(0, MOST_SORTED)) {
    const index = ordered.findIndex((other) => cutsShort(other, loss));
    ordered.splice(index < 0 ? ordered.length : index, 0, loss);
  }
  return [...ordered, ...losses.slice(MOST_SORTED)];
}

function isBetter(change: Change): boolean {
  return change.after.end >= change.before.end && !isUnchanged(change);
}

function inputFor(analysis: Analysis, alternative: Expression): string[] {
  const draft = analysis.samples.shortest(alternative);
  const [context] = draft === undefined ? [] : inRule(analysis, alternative, analysis.samples.text(draft));
  return context ? [context.input] : [];
}

/** For `name | expression`, where the later one can do all that the earlier does, and more. */
function* removeWinner(
  analysis: Analysis,
  choice: Choice,
  { winner, later, isCutShort, input }: Loss,
): Task<Repair | undefined> {
  const { grammar, stacks } = analysis;
  if (!isCutShort || !isCovered(analysis, stacks.push(winner), stacks.push(later))) return undefined;
  const edits = remove(grammar, choice, winner);
  const changes = yield* tryEdits(analysis, edits, choice.rule, [input, ...inputFor(analysis, winner)]);
  const isSound = changes && isBetter(changes[0]) && changes.every(({ before, after }) => after.end >= before.end);
  return isSound
    ? { title: `Remove ${nameOf(analysis, winner)}, which ${nameOf(analysis, later)} covers`, edits }
    : undefined;
}

function* removeAll(analysis: Analysis, choice: Choice, losses: readonly Loss[]): Task<Repair | undefined> {
  if (losses.some(({ extent }) => extent !== "whole")) return undefined;
  const edits = losses.flatMap(({ later }) => remove(analysis.grammar, choice, later));
  const changes = yield* tryEdits(analysis, edits, choice.rule, [losses[0].input]);
  const title = losses.length > 1 ? "Remove them" : `Remove ${nameOf(analysis, losses[0].later)}`;
  return changes?.every(({ before, after }) => before.end === after.end) ? { title, edits } : undefined;
}
