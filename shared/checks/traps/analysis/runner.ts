import { Compiler } from "../../../engine/compiler.js";
import { Input } from "../../../engine/input.js";
import { Machine, NO_MATCH, type Observer } from "../../../engine/machine.js";
import { Memo } from "../../../engine/memo.js";
import { Mode } from "../../../engine/program.js";
import { factsOf } from "../../../grammar/facts.js";
import type { Expression, Grammar, Rule } from "../../../grammar/model.js";
import type { Budget } from "./budget.js";

export const WHOLE = Number.POSITIVE_INFINITY;

const PLAIN_STEPS = 2_000;
const WATCHED_STEPS = 100_000;
const STEPS_TO_SET_UP = 20;

/** A stretch of an input, in the runtime's units, and the expression that takes it. */
export interface Stretch {
  expression: Expression;
  start: number;
  end: number;
}

/** Runs short texts on the engine, within the budget. A run that aborts or takes too long gives nothing. */
export class Runner {
  /** Put behind a text on which a match fails, so that a call which fails only at the very end is not in the way. */
  readonly paddings: readonly string[];
  private readonly plain: Compiler;
  private readonly watched: Compiler;
  private needsMemo = false;

  constructor(
    private readonly grammar: Grammar,
    private readonly budget: Budget,
  ) {
    this.plain = new Compiler(grammar);
    this.watched = new Compiler(grammar, { watch: () => true });
    const facts = factsOf(grammar);
    const endMatters = grammar.expressions.some(
      (call) => call.kind === "call" && call.failsAtEnd && facts.isNullable(call),
    );
    this.paddings = endMatters ? ["", "\0"] : [""];
  }

  /** The length of a text in the runtime's units. */
  size(text: string): number {
    return /[^\0-\x7f]/.test(text) ? new Input(text, this.grammar.encoding).length : text.length;
  }

  textUpTo(text: string, end: number): string {
    return new Input(text, this.grammar.encoding).slice(0, end) || [...text][0];
  }

  /** Where a match from `start` ends, or `NO_MATCH`. */
  end(expression: Expression, text: string, start = 0): number | undefined {
    return this.padded(text, (input) => {
      const end = this.needsMemo ? undefined : this.run(new Machine(this.plain, input), expression, start, PLAIN_STEPS);
      return end ?? this.watch(expression, input, start, () => undefined);
    });
  }

  accepts(expression: Expression, text: string): boolean {
    return this.end(expression, text) === this.size(text);
  }

  /** Whether it is known not to match the whole text. */
  rejects(expression: Expression, text: string): boolean {
    return (this.end(expression, text) ?? Number.POSITIVE_INFINITY) < this.size(text);
  }

  /** Whether a parse from the rule tries the expression at `start`, and comes to an end. */
  reaches(rule: Rule, text: string, expression: Expression, start: number): boolean {
    let isReached = false;
    const end = this.padded(text, (input) =>
      this.watch(rule.body, input, 0, (tried, at) => {
        isReached ||= tried === expression && at === start;
        return undefined;
      }),
    );
    return isReached && end !== undefined;
  }

  /** How far a parse from the rule gets, or `WHOLE`. With `forced`, as if an expression took just that stretch. */
  progress(rule: Rule, text: string, forced?: Stretch): number {
    let furthest = 0;
    const end = this.padded(text, (input) =>
      this.watch(rule.body, input, 0, (tried, at) => {
        furthest = Math.max(furthest, at);
        return tried === forced?.expression && at === forced.start ? forced.end : undefined;
      }),
    );
    return end === this.size(text) ? WHOLE : end === undefined ? NO_MATCH : Math.max(furthest, end);
  }

  private padded(text: string, run: (input: Input) => number | undefined): number | undefined {
    const size = this.size(text);
    let best = NO_MATCH;
    for (const padding of this.paddings) {
      const end = run(new Input(text + padding, this.grammar.encoding));
      if (end === undefined || end === size) return end;
      if (end < size) best = Math.max(best, end);
    }
    return best;
  }

  /** With a memo, so that an exponential grammar is checked like any other. */
  private watch(expression: Expression, input: Input, start: number, steer: Observer["enter"]): number | undefined {
    const machine = new Machine(this.watched, input);
    const memo = new Memo();
    machine.observer = {
      enter: (tried, at) => steer(tried, at, machine) ?? memo.enter(tried, at, machine),
      leave: (tried, at, end) => memo.leave(tried, at, end, machine),
    };
    return this.run(machine, expression, start, WATCHED_STEPS);
  }

  private run(machine: Machine, expression: Expression, start: number, steps: number): number | undefined {
    if (this.budget.isSpent) return undefined;
    const state = machine.start(expression, Mode.Silent, start).run(Math.min(steps, 2 * this.budget.left));
    this.needsMemo ||= machine.work >= PLAIN_STEPS;
    this.budget.spend(STEPS_TO_SET_UP + (machine.work >> 1));
    return state === "matched" ? machine.position : state === "failed" ? NO_MATCH : undefined;
  }
}
