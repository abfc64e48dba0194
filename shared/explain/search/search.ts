// Finds what a grammar would do if choices and repetitions could backtrack. The engine does all the matching: the
// search only takes expressions apart where it may depart from the engine's decisions, and joins the pieces again.
import type { Task } from "../../base/task.js";
import { NO_MATCH } from "../../engine/machine.js";
import { PairTable } from "../../engine/memo.js";
import { type Expression, partsOf, type Rule } from "../../grammar/model.js";
import type { Budget } from "./budget.js";
import { Combination, type Question, roundLength, type Steps } from "./combine.js";
import { type Neighbours, neighboursOf } from "./neighbours.js";
import type { RealMatch, RealMatcher } from "./real-matcher.js";
import { Shapes } from "./shapes.js";
import { NO_DEPARTURES, type Options } from "./ways.js";

/** Allowances from this one up count as unlimited. */
const MANY = 7;
const NO_OPTIONS: Options = { ways: [], realEnd: NO_MATCH, reach: 0, reachedBy: NO_DEPARTURES };

/** Where a search may depart from the real parse. All the rest runs at the engine's speed. */
export interface Scope {
  /** An attempt that does not get as far as `from`, or that starts after `to`, is left as it really goes. */
  from: number;
  to: number;
  /** A repetition that reaches into the scope keeps the rounds that end before this offset. */
  givesBackFrom: number;
  /** How many ways with different nodes are kept for each end. */
  width: number;
  /** If there is one, ways that cannot be part of a whole match of this rule are dropped early. */
  entry?: Rule;
  /** Alternatives and repetitions that keep what they take. */
  banned?: ReadonlySet<Expression>;
}

export class Search {
  readonly shapes: Shapes;
  /** It met a broken rule, left recursion or an empty loop, and so may have missed some ways. */
  hasGaps = false;
  private readonly neighbours: Neighbours;
  private readonly indexes = new PairTable();
  /** An answer is missing while it is being worked out. */
  private readonly answers: (Options | undefined)[] = [];

  constructor(
    private readonly matcher: RealMatcher,
    readonly scope: Scope,
    readonly budget: Budget,
  ) {
    this.shapes = new Shapes(matcher.grammar);
    this.neighbours = neighboursOf(matcher.grammar, scope.entry);
  }

  /** Nothing, if the budget runs out. */
  *optionsOf(root: Question): Task<Options | undefined> {
    const { budget, matcher } = this;
    const open: { combination: Combination; steps: Steps; index: number }[] = [];
    for (let question = root; !budget.isSpent; ) {
      budget.steps--;
      if (budget.endsSlice()) yield;
      let answer = this.recall(question);
      if (!answer) {
        const index = this.reserve(question);
        const combination = new Combination(this, question);
        const { expression, start } = question;
        const isWhole = !this.mayTakeApart(question);
        const needsEngine = isWhole || start < this.scope.from;
        const match = needsEngine ? (matcher.begin(expression, start) ?? (yield* matcher.finish())) : undefined;
        if (match) this.account(match);
        if (match && (isWhole || match.reach < this.scope.from))
          answer = this.answers[index] = combination.adopt(match);
        else open.push({ combination, steps: stepsOf(combination), index });
      }
      for (;;) {
        const top = open.at(-1);
        if (!top) return answer;
        const step = top.steps.next(answer ?? NO_OPTIONS);
        if (!step.done) {
          question = step.value;
          break;
        }
        answer = this.answers[top.index] = top.combination;
        open.pop();
        if (budget.isSpent) return undefined;
        if (budget.endsSlice()) yield;
      }
    }
    return undefined;
  }

  canStart(expression: Expression, offset: number): boolean {
    const { classes, length } = this.matcher.input;
    if (offset === length && expression.kind === "call" && expression.failsAtEnd) return false;
    return this.neighbours.canStart(expression, classes[offset]);
  }

  canFollow(expression: Expression, offset: number): boolean {
    return this.neighbours.canFollow(expression, this.matcher.input.classes[offset]);
  }

  mayDepart(expression: Expression, allowance: number): boolean {
    return allowance > 0 && !this.scope.banned?.has(expression);
  }

  private recall(question: Question): Options | undefined {
    if (!this.canStart(question.expression, question.start)) return NO_OPTIONS;
    const index = this.indexes.get(keyOf(question), question.start);
    if (index === undefined) return undefined;
    this.hasGaps ||= !this.answers[index];
    return this.answers[index] ?? NO_OPTIONS;
  }

  private reserve(question: Question): number {
    this.indexes.set(keyOf(question), question.start, this.answers.length);
    return this.answers.push(undefined) - 1;
  }

  private mayTakeApart({ expression, start, allowance }: Question): boolean {
    if (allowance === 0 || start > this.scope.to) return false;
    if (expression.kind === "call") return expression.target !== undefined;
    if (expression.kind === "repeat") return roundLength(expression) === 0;
    return expression.kind !== "not" && partsOf(expression).length > 0;
  }

  private account({ work, isAborted }: RealMatch): void {
    this.budget.steps -= work >> 3;
    this.hasGaps ||= isAborted;
  }
}

function stepsOf(combination: Combination): Steps {
  const { expression } = combination.question;
  if (expression.kind === "choice") return combination.choice(expression);
  if (expression.kind === "repeat") return combination.repeat(expression);
  return combination.sequence(
    expression.kind === "call" && expression.target ? [expression.target.body] : partsOf(expression),
  );
}

function keyOf({ expression, mode, allowance }: Question): number {
  return (expression.id * 4 + mode) * (MANY + 1) + Math.min(allowance, MANY);
}
