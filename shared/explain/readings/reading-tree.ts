import type { Task } from "../../base/task.js";
import type { Input } from "../../engine/input.js";
import { Machine } from "../../engine/machine.js";
import { Memo } from "../../engine/memo.js";
import { Mode } from "../../engine/program.js";
import { compilerFor, completeTree } from "../../engine/run.js";
import { shortcutsOf } from "../../engine/shortcuts.js";
import { deferredKind, Field, HOLE, type Tree } from "../../engine/tree.js";
import type { Expression, Grammar } from "../../grammar/model.js";
import { roundLength } from "../search/combine.js";
import type { Way } from "../search/ways.js";

const WAYS_PER_SLICE = 4096;

/** Builds the trees of ways. It writes the nodes that hold a departure, and leaves all the others to the engine. */
export class TreeBuilder {
  private readonly sites = new Map<number, number>();
  private records: number[] = [];

  constructor(
    private readonly grammar: Grammar,
    private readonly input: Input,
  ) {}

  /** Nothing, if the tree passes a limit of the engine. */
  *treeOf(root: Way): Task<Tree | undefined> {
    this.records = [];
    // A number stands for the record that is to be closed.
    const pending: ({ way: Way; mode: Mode } | number)[] = [{ way: root, mode: Mode.Nodes }];
    for (let next = pending.pop(), count = 1; next !== undefined; next = pending.pop(), count++) {
      if (count % WAYS_PER_SLICE === 0) yield;
      if (typeof next === "number") {
        this.records[next + Field.Next] = this.records.length;
        continue;
      }
      const { way } = next;
      const { expression, start, end } = way;
      if (way.departures.length === 0) {
        this.defer(expression, next.mode, start);
        continue;
      }
      const node = next.mode === Mode.Nodes ? expression.node : undefined;
      const mode = node?.isLeaf ? Mode.Text : next.mode;
      const mayOmit = shortcutsOf(this.grammar).mayOmit(expression);
      if (node) pending.push(this.record(expression.id, start, end));
      if (expression.kind === "omit") {
        if (mode === Mode.Text) this.record(HOLE, start, end);
      } else if (expression.kind === "repeat" && !way.parts && (mode === Mode.Nodes || mayOmit)) {
        for (let at = start; at < end; at += roundLength(expression)) this.defer(expression.item, mode, at);
      } else for (let trail = way.parts; trail?.part; trail = trail.before) pending.push({ way: trail.part, mode });
    }
    return yield* this.complete();
  }

  private record(kind: number, start: number, end: number): number {
    return this.records.push(kind, start, end, this.records.length + Field.Size) - Field.Size;
  }

  private defer(expression: Expression, mode: Mode, start: number): void {
    const key = expression.id * 4 + mode;
    const { program } = compilerFor(this.grammar, true);
    const site = this.sites.get(key) ?? program.site({ expression, mode, rules: [expression.rule] });
    this.sites.set(key, site);
    this.record(deferredKind(site), start, start);
  }

  private complete(): Task<Tree | undefined> {
    const machine = new Machine(compilerFor(this.grammar, true), this.input);
    machine.observer = new Memo();
    machine.nodes = Int32Array.from(this.records);
    machine.nodesEnd = this.records.length;
    machine.state = "matched";
    return completeTree(machine);
  }
}
