// Finds what a grammar would do if choices and repetitions could backtrack. The engine does all the matching: the
// search only takes expressions apart where it may depart from the engine's decisions, and joins the pieces again.
import type { Task } from "../../base/task.js";
import { NO_MATCH } from "../../engine/machine.js";
import { PairTable } from "../../engine/memo.js";
import { Mode } from "../../engine/program.js";
import { type Expression, isRuleBody, partsOf, type Rule } from "../../grammar/model.js";
import type { Budget } from "./budget.js";
import { Combination, type Question, type Steps } from "./combine.js";
import { type Neighbours, neighboursOf } from "./neighbours.js";
import type { RealMatch, RealMatcher } from "./real-matcher.js";
import { Shapes } from "./shapes.js";
import { NO_DEPARTURES, type Options } from "./ways.js";

/** Allowances from this one up count as unlimited. */
const MANY = 7;
/** An answer that took fewer steps is cheaper to work out again than to keep. */
const WORTH_STORING = 32;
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

/** An expression whose parts are being worked out. */
interface Frame {
  combination: Combination;
  steps: Steps;
  stepsAtStart: number;
  outerOpenAt: number;
}

export class Search {
  readonly shapes: Shapes;
  /** It met a broken rule, left recursion or an empty loop, and so may have missed some ways. */
  hasGaps = false;
  readonly neighbours: Neighbours;
  private readonly indexes = new PairTable();
  private readonly answers: Options[] = [];
  private readonly open: Frame[] = [];
  /** For each rule, where its innermost open call starts. */
  private readonly openAt: Int32Array;

  constructor(
    private readonly matcher: RealMatcher,
    readonly scope: Scope,
    readonly budget: Budget,
  ) {
    this.shapes = new Shapes(matcher.grammar);
    this.neighbours = neighboursOf(matcher.grammar, scope.entry);
    this.openAt = new Int32Array(matcher.grammar.rules.length).fill(NO_MATCH);
  }

  /** Nothing, if the budget runs out. */
  *optionsOf(root: Question): Task<Options | undefined> {
    const { budget, matcher, open, scope } = this;
    let question: Question | undefined = root;
    let answer = NO_OPTIONS;
    while (!budget.isSpent) {
      if (budget.endsSlice()) yield;
      if (question) {
        const stepsAtStart = budget.steps--;
        const known = this.recall(question);
        const { expression, start } = question;
        const isWhole = !known && !this.mayTakeApart(question);
        const needsEngine = isWhole || (!known && start < scope.from);
        const match = needsEngine ? (matcher.begin(expression, start) ?? (yield* matcher.finish())) : undefined;
        if (match) this.account(match);
        if (known) answer = known;
        else if (match && (isWhole || match.reach < scope.from)) {
          answer = this.remember(new Combination(this, question).adopt(match), stepsAtStart);
        } else this.push(question, stepsAtStart);
      }
      if (open.length === 0) return answer;
      const step = open[open.length - 1].steps.next(answer);
      question = step.done ? undefined : step.value;
      if (step.done) answer = this.pop();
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

  /** Moves the question in past wrappers that record nothing, and gives its answer if that needs no work. */
  private recall(question: Question): Options | undefined {
    const { start } = question;
    for (;;) {
      if (!this.canStart(question.expression, start)) return NO_OPTIONS;
      const inner = question.mode === Mode.Silent ? contentOf(question.expression) : undefined;
      if (!inner) break;
      question.expression = inner;
    }
    const { expression } = question;
    if (isRuleBody(expression) && this.openAt[expression.rule.index] === start) {
      this.hasGaps = true;
      return NO_OPTIONS;
    }
    const index = this.indexes.get(keyOf(question), start);
    return index === undefined ? undefined : this.answers[index];
  }

  private remember(answer: Combination, stepsAtStart: number): Options {
    const { question } = answer;
    if (stepsAtStart - this.budget.steps >= WORTH_STORING) {
      this.indexes.set(keyOf(question), question.start, this.answers.push(answer) - 1);
    }
    return answer;
  }

  private push(question: Question, stepsAtStart: number): void {
    const { expression, start } = question;
    const combination = new Combination(this, question);
    const outerOpenAt = this.openAt[expression.rule.index];
    this.open.push({ combination, steps: stepsOf(combination), stepsAtStart, outerOpenAt });
    if (isRuleBody(expression)) this.openAt[expression.rule.index] = start;
  }

  private pop(): Options {
    const { combination, stepsAtStart, outerOpenAt } = this.open[this.open.length - 1];
    this.open.pop();
    this.openAt[combination.question.expression.rule.index] = outerOpenAt;
    return this.remember(combination, stepsAtStart);
  }

  private mayTakeApart({ expression, start, allowance }: Question): boolean {
    if (allowance === 0 || start > this.scope.to || !this.neighbours.isInDoubt(expression)) return false;
    return expression.kind !== "repeat" || !this.neighbours.isRun(expression);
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
  const content = contentOf(expression);
  return combination.sequence(content ? [content] : partsOf(expression));
}

function contentOf(expression: Expression): Expression | undefined {
  if (expression.kind === "call") return expression.target?.body;
  return expression.kind === "omit" || expression.kind === "gather" ? expression.item : undefined;
}

function keyOf({ expression, mode, allowance }: Question): number {
  return (expression.id * 4 + mode) * (MANY + 1) + Math.min(allowance, MANY);
}
