import { NO_MATCH } from "../../engine/machine.js";
import { Mode } from "../../engine/program.js";
import type { Choice, Expression, Repeat } from "../../grammar/model.js";
import type { RealMatch } from "./real-matcher.js";
import type { Search } from "./search.js";
import { NO_NODES } from "./shapes.js";
import {
  addProgress,
  type Departure,
  joinDepartures,
  NO_DEPARTURES,
  type Options,
  type Trail,
  type Way,
} from "./ways.js";

/** Puts readings that only move blanks or split a word after those that change the structure. */
const UNSEEN_WEIGHT = 1 + 2 ** -20;

/** An expression at an offset, and how many departures it may make. */
export interface Question {
  expression: Expression;
  mode: Mode;
  start: number;
  allowance: number;
}

/** Asks the search for the options of each part, so that nothing recurses. */
export type Steps = Generator<Question, void, Options>;

/** Puts the options of one expression together from those of its parts. */
export class Combination implements Options {
  readonly ways: Way[] = [];
  realEnd = NO_MATCH;
  reach: number;
  reachedBy = NO_DEPARTURES;
  private readonly modeInside: Mode;

  constructor(
    private readonly search: Search,
    readonly question: Question,
  ) {
    this.reach = question.start;
    this.modeInside = search.shapes.modeInside(question.expression, question.mode);
  }

  /** The one way that the engine found. A run of literals or single units can also stop after any round. */
  adopt({ end, reach }: RealMatch): this {
    const { expression, start, allowance } = this.question;
    this.reach = reach;
    if (end === NO_MATCH) return this;
    if (expression.kind === "repeat" && allowance > 0 && end > start && this.search.neighbours.isRun(expression))
      this.shortenRun(expression, end);
    this.addWhole({ ...emptyTrail(start), end });
    return this;
  }

  *sequence(items: readonly Expression[]): Steps {
    let trails = [emptyTrail(this.question.start)];
    for (const item of items) {
      const longer: Trail[] = [];
      for (const trail of trails) {
        const options = yield this.ask(item, trail);
        this.noteReach(trail, item, options);
        for (const way of options.ways) addProgress(longer, this.extend(trail, item, way), this.search.scope.width);
      }
      if (longer.length === 0) return;
      trails = longer;
    }
    for (const trail of trails) this.add(trail, trail);
  }

  *choice({ items }: Choice): Steps {
    const { start, allowance } = this.question;
    const empty = emptyTrail(start);
    let winner: { expression: Expression; realEnd: number } | undefined;
    for (const item of items) {
      if (!this.search.canStart(item, start)) continue;
      if (winner && !this.search.mayDepart(winner.expression, allowance)) return;
      const trail = winner ? this.depart(empty, { kind: "order", ...winner, offset: start, wanted: item }) : empty;
      const options = yield this.ask(item, trail);
      this.noteReach(trail, item, options);
      for (const way of options.ways) this.addLast(trail, item, way);
      if (!winner && options.realEnd !== NO_MATCH) winner = { expression: item, realEnd: options.realEnd };
    }
  }

  *repeat(repeat: Repeat): Steps {
    const { item, count } = repeat;
    // Rounds only move forward, so the list grows behind the trail that is being read.
    const trails = [emptyTrail(this.question.start)];
    const roundEnds: number[] = [];
    for (const trail of trails) {
      const options = yield this.ask(item, trail);
      this.noteReach(trail, item, options);
      roundEnds.push(options.realEnd);
      for (const way of options.ways) {
        if (count === "?") this.addLast(trail, item, way);
        else if (way.end > trail.end) addProgress(trails, this.extend(trail, item, way), this.search.scope.width);
        else this.search.hasGaps = true;
      }
    }
    this.stopAfterRounds(repeat, trails, roundEnds);
  }

  /** `roundEnds` holds, for each trail, where the engine's next round would end. */
  private stopAfterRounds(repeat: Repeat, trails: readonly Trail[], roundEnds: readonly number[]): void {
    const realEnds = new Map<number, number>();
    for (let index = trails.length - 1; index >= 0; index--) {
      const roundEnd = roundEnds[index];
      if (roundEnd !== NO_MATCH) realEnds.set(trails[index].end, realEnds.get(roundEnd) ?? roundEnd);
    }
    for (let index = Number(repeat.count === "+"); index < trails.length; index++) {
      const trail = trails[index];
      const realEnd = realEnds.get(trail.end);
      const stopped = realEnd === undefined ? trail : this.giveBack(repeat, trail, roundEnds[index], realEnd);
      if (stopped) this.add(stopped, trail);
    }
  }

  private shortenRun(repeat: Repeat, realEnd: number): void {
    const length = roundLength(repeat);
    const { start } = this.question;
    const { givesBackFrom, to } = this.search.scope;
    const fewestRounds = Math.max(Number(repeat.count === "+"), Math.floor((givesBackFrom - start) / length) - 1);
    const first = start + fewestRounds * length;
    const last = Math.min(realEnd - 1, to);
    this.search.budget.steps -= Math.max(0, last - first) >> 4;
    for (let end = first; end <= last; end += length) {
      if (!this.search.canFollow(repeat, end)) continue;
      const stopped = this.giveBack(repeat, emptyTrail(end), Math.min(end + length, realEnd), realEnd);
      if (stopped) this.addWhole(stopped);
      if (--this.search.budget.steps <= 0) return;
    }
  }

  private giveBack(repeat: Repeat, trail: Trail, roundEnd: number, realEnd: number): Trail | undefined {
    const { search } = this;
    const { end: offset, departures } = trail;
    if (!search.mayDepart(repeat, this.question.allowance - departures.length)) return undefined;
    if (roundEnd < search.scope.givesBackFrom || !search.canFollow(repeat, offset)) return undefined;
    return this.depart(trail, { kind: "greed", expression: repeat, offset, roundEnd, realEnd, wanted: undefined });
  }

  private ask(expression: Expression, { end, departures }: Trail): Question {
    return { expression, mode: this.modeInside, start: end, allowance: this.question.allowance - departures.length };
  }

  private depart({ end, departures, weight, shape, before, part }: Trail, departure: Departure): Trail {
    const added = this.question.mode === Mode.Nodes ? 1 : UNSEEN_WEIGHT;
    return { end, departures: [...departures, departure], weight: weight + added, shape, before, part };
  }

  private extend(trail: Trail, item: Expression, way: Way): Trail {
    const { end, start } = way;
    const isKept = this.modeInside !== Mode.Silent;
    this.search.budget.steps -= 1 + ((trail.departures.length + way.departures.length) >> 3);
    return {
      end,
      departures: joinDepartures(trail.departures, way.departures, end > start ? item : undefined, start),
      weight: trail.weight + way.weight,
      shape: this.search.shapes.join(trail.shape, way.shape),
      before: isKept ? trail : undefined,
      part: isKept ? way : undefined,
    };
  }

  private noteReach(trail: Trail, item: Expression, { reach, reachedBy }: Options): void {
    const isSmaller = trail.departures.length + reachedBy.length < this.reachedBy.length;
    if (reach < this.reach || (reach === this.reach && !isSmaller)) return;
    this.reach = reach;
    this.reachedBy = joinDepartures(trail.departures, reachedBy, reach > trail.end ? item : undefined, trail.end);
  }

  private addLast(trail: Trail, item: Expression, way: Way): void {
    const parts = this.extend(trail, item, way);
    this.add(parts, parts);
  }

  private addWhole(trail: Trail): void {
    const { expression, mode, start } = this.question;
    trail.shape = this.search.shapes.unseen(expression, mode, start, trail.end);
    this.add(trail, undefined);
  }

  private add({ end, departures, weight, shape: inside }: Trail, parts: Trail | undefined): void {
    const { search } = this;
    const { expression, mode, start } = this.question;
    if (departures.length === 0) this.realEnd = end;
    else if (!search.canFollow(expression, end)) return;
    const shape = search.shapes.around(expression, mode, start, end, inside);
    addProgress(this.ways, { end, departures, weight, shape, expression, start, parts }, search.scope.width);
  }
}

/** How many units each round of a run takes. */
export function roundLength({ item }: Repeat): number {
  return item.kind === "literal" ? item.units.length : 1;
}

function emptyTrail(end: number): Trail {
  return { end, departures: NO_DEPARTURES, weight: 0, shape: NO_NODES, before: undefined, part: undefined };
}
