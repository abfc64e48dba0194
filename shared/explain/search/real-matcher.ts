import type { Task } from "../../base/task.js";
import type { Input } from "../../engine/input.js";
import { Machine, NO_MATCH, type Observer } from "../../engine/machine.js";
import { PairTable, WORTH_STORING } from "../../engine/memo.js";
import { Mode } from "../../engine/program.js";
import { compilerFor, runToEnd } from "../../engine/run.js";
import type { Expression, Grammar } from "../../grammar/model.js";

const SHORT_RUN = 10_000;

export interface RealMatch {
  /** `NO_MATCH` if it fails or aborts. */
  end: number;
  /** The furthest offset that it got to. */
  reach: number;
  isAborted: boolean;
  work: number;
}

/**
 * Runs any expression at any offset of one sample, on the engine. Expensive calls are remembered with how far they got,
 * so going down through a deep parse level by level does not parse the same text again.
 */
export class RealMatcher implements Observer {
  private readonly machine: Machine;
  private readonly ends = new PairTable();
  private readonly reaches = new PairTable();
  /** For each open call, the machine's work and furthest failure when it began. */
  private readonly open: number[] = [];

  constructor(
    readonly grammar: Grammar,
    readonly input: Input,
  ) {
    this.machine = new Machine(compilerFor(grammar, true), input);
    this.machine.observer = this;
  }

  *match(expression: Expression, start: number): Task<RealMatch> {
    return this.begin(expression, start) ?? (yield* this.finish());
  }

  /** Spares a short match the cost of a task. If nothing comes back, `finish` does the rest. */
  begin(expression: Expression, start: number): RealMatch | undefined {
    if (this.open.length > 0) this.open.length = 0;
    this.machine.work = 0;
    const state = this.machine.start(expression, Mode.Silent, start).run(SHORT_RUN);
    return state === "running" ? undefined : this.result();
  }

  *finish(): Task<RealMatch> {
    yield* runToEnd(this.machine);
    return this.result();
  }

  enter(expression: Expression, start: number, machine: Machine): number | undefined {
    const key = this.keyOf(expression);
    const end = this.ends.get(key, start);
    if (end === undefined) {
      this.open.push(machine.work, machine.furthest);
      machine.furthest = start;
    } else machine.furthest = Math.max(machine.furthest, this.reaches.get(key, start) ?? start);
    return end;
  }

  leave(expression: Expression, start: number, end: number, machine: Machine): void {
    const outerFurthest = this.open.pop() ?? 0;
    if (machine.work - (this.open.pop() ?? 0) >= WORTH_STORING) {
      this.ends.set(this.keyOf(expression), start, end);
      this.reaches.set(this.keyOf(expression), start, machine.furthest);
    }
    machine.furthest = Math.max(machine.furthest, outerFurthest);
  }

  private keyOf(expression: Expression): number {
    return expression.id * 2 + Number(this.machine.site?.mode === Mode.Probe);
  }

  private result(): RealMatch {
    const { state, position, furthest, work } = this.machine;
    const end = state === "matched" ? position : NO_MATCH;
    return { end, reach: Math.max(end, furthest), isAborted: state === "aborted", work };
  }
}
