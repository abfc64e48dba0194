// The trees that a text would have if choices and repetitions could backtrack.
import type { Task } from "../base/task.js";
import { type Parse, parse as parseSample } from "../engine/parse.js";
import { Mode } from "../engine/program.js";
import type { Tree } from "../engine/tree.js";
import { walkTree } from "../engine/tree-text.js";
import type { Expression } from "../grammar/model.js";
import { describeDecision } from "./departure-words.js";
import { TreeBuilder } from "./reading-tree.js";
import { Budget } from "./search/budget.js";
import { RealMatcher } from "./search/real-matcher.js";
import { Search } from "./search/search.js";
import type { Departure } from "./search/ways.js";

const STEPS_PER_PASS = 3_000_000;
const FIRST_WINDOW = 1024;
const FIRST_WIDTH = 8;
const GROWTH = 4;
const NODES_PER_SLICE = 16_384;

export interface Reading {
  tree: Tree;
  /** Where it leaves the real parse. Only the real parse has none. */
  decision?: Decision;
  /** That decision and the later ones, in the order of the text. */
  decisions: Decision[];
}

export interface Decision {
  kind: Departure["kind"];
  /** The later alternative that is taken, or the repetition that stops early. */
  expression: Expression;
  /** In the sample's units. */
  offset: number;
  message: string;
}

/** The readings of one parse, found as they are asked for: the real one, then those with the fewest decisions changed. */
export class Readings {
  /** Those found so far. No two have equal trees. */
  readonly found: Reading[] = [];
  /** No more will be found. */
  isDone = false;
  /** It is done because there are no more, and not because the budget ran out. */
  isComplete = false;
  private readonly fingerprints = new Set<string>();
  private readonly matcher: RealMatcher;
  private readonly builder: TreeBuilder;
  private readonly work = this.enumerate();

  constructor(private readonly parse: Parse) {
    this.matcher = new RealMatcher(parse.grammar, parse.input);
    this.builder = new TreeBuilder(parse.grammar, parse.input);
  }

  /** Nothing, if there are not that many. The task may be dropped at any time: the next one goes on from there. */
  *at(index: number): Task<Reading | undefined> {
    while (index >= this.found.length && !this.isDone) {
      if (this.work.next().done) this.isDone = true;
      yield;
    }
    return this.found[index];
  }

  private *enumerate(): Task<void> {
    const { grammar, entry, input, status } = this.parse;
    if (status === "aborted") return;
    if (status === "ok") {
      const tree = this.parse.tree ?? (yield* parseSample(grammar, entry, input)).tree;
      if (!tree) return;
      yield* this.offer(tree, []);
    }
    // The first readings of a long text come from its start, without a look at all the rest.
    for (let to = FIRST_WINDOW; to * 2 < input.length; to *= GROWTH) if (!(yield* this.findAll(1, to))) return;
    for (const allowance of [1, 2]) if (!(yield* this.findAll(allowance, input.length))) return;
    const search = yield* this.findAll(Number.POSITIVE_INFINITY, input.length);
    this.isComplete = search !== undefined && !search.hasGaps;
  }

  /** Finds the readings with at most `allowance` departures up to `to`. Returns the last search, if it came to an end. */
  private *findAll(allowance: number, to: number): Task<Search | undefined> {
    const { grammar, entry, input } = this.parse;
    for (let width = FIRST_WIDTH; ; width *= GROWTH) {
      const budget = new Budget(STEPS_PER_PASS);
      const search = new Search(this.matcher, { from: 0, to, givesBackFrom: 0, width, entry }, budget);
      const options = yield* search.optionsOf({ expression: entry.body, mode: Mode.Nodes, start: 0, allowance });
      if (!options) return undefined;
      const ways = options.ways.filter(({ end }) => end === input.length);
      for (const way of ways) {
        const tree = yield* this.builder.treeOf(way);
        if (!tree) return undefined;
        const decisions = way.departures.map((departure) => ({
          kind: departure.kind,
          expression: departure.kind === "order" ? departure.wanted : departure.expression,
          offset: departure.offset,
          message: describeDecision(grammar, input, departure),
        }));
        yield* this.offer(tree, decisions);
      }
      if (ways.length < width) return search;
    }
  }

  private *offer(tree: Tree, decisions: Decision[]): Task<void> {
    const fingerprint = yield* fingerprintOf(tree);
    if (!this.fingerprints.has(fingerprint)) this.found.push({ tree, decision: decisions[0], decisions });
    this.fingerprints.add(fingerprint);
    yield;
  }
}

/** 64 bits of hash over all that the runtime's form of the tree shows. */
function* fingerprintOf(tree: Tree): Task<string> {
  let low = 0;
  let high = 0;
  const mix = (value: number): void => {
    low = Math.imul(low ^ value, 0x9e3779b1) + 1;
    low ^= low >>> 15;
    high = Math.imul(high + value, 0x85ebca6b) + 1;
    high ^= high >>> 13;
  };
  const mixText = (text: string): void => {
    mix(text.length);
    for (let index = 0; index < text.length; index++) mix(text.charCodeAt(index));
  };
  let count = 0;
  for (const { node, depth } of walkTree(tree)) {
    mix(depth * 2 + Number(tree.isLeaf(node)));
    mix(tree.start(node));
    mix(tree.end(node));
    mixText(tree.type(node));
    if (tree.isLeaf(node)) mixText(tree.text(node));
    if (++count % NODES_PER_SLICE === 0) yield;
  }
  return `${low} ${high}`;
}
