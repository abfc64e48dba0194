import type { Span } from "../../../base/span.js";
import type { Task } from "../../../base/task.js";
import { type Facts, factsOf } from "../../../grammar/facts.js";
import type { Expression, Grammar, Rule } from "../../../grammar/model.js";
import { sourceOf } from "../../../grammar/places.js";
import { Automaton } from "./automaton.js";
import { Budget } from "./budget.js";
import { Runner } from "./runner.js";
import { Samples } from "./samples.js";
import { Shapes } from "./shapes.js";
import { Stacks } from "./stacks.js";

/** What the checks share while they look at one grammar. */
export interface Analysis {
  grammar: Grammar;
  facts: Facts;
  budget: Budget;
  shapes: Shapes;
  samples: Samples;
  stacks: Stacks;
  automaton: Automaton;
  runner: Runner;
  /** What a finding has already explained. Later checks leave it alone, so that one mistake gives one finding. */
  explained: Set<Expression>;
}

export function* analyse(grammar: Grammar): Task<Analysis> {
  const facts = factsOf(grammar);
  const budget = new Budget(grammar.expressions.length);
  yield;
  const shapes = new Shapes(grammar);
  yield;
  const samples = new Samples(grammar);
  yield;
  const stacks = new Stacks(shapes, samples);
  const automaton = new Automaton(grammar, stacks, budget);
  const runner = new Runner(grammar, budget);
  return { grammar, facts, budget, shapes, samples, stacks, automaton, runner, explained: new Set() };
}

/** Looks at one place after another, each with its share of the budget, and collects what is found. */
export function* atEach<Place, Found>(
  { budget }: Analysis,
  places: Iterable<Place>,
  look: (place: Place) => Task<Found | undefined>,
): Task<Found[]> {
  const all: Found[] = [];
  for (const place of places) {
    budget.nextPlace();
    const found = yield* look(place);
    if (found !== undefined) all.push(found);
    yield;
  }
  return all;
}

/** The same for a search, which could confirm nothing at a place that has only debts. */
export function searchEach<Place, Found>(
  analysis: Analysis,
  places: Iterable<Place>,
  look: (place: Place) => Task<Found | undefined>,
): Task<Found[]> {
  return atEach(analysis, places, function* (place) {
    return analysis.budget.isSpent ? undefined : yield* look(place);
  });
}

/**
 * The expressions of rules that can run: not a second definition, and not left-recursive, which is an error. A rule
 * comes after those that it calls, so that what is learned about them is at hand.
 */
export function soundExpressions({ grammar, facts }: Analysis): Expression[] {
  const isSound = (rule: Rule): boolean => grammar.byName.get(rule.name) === rule && !facts.isLeftRecursive(rule);
  const rules = facts.callGroups.flatMap((group) => group.toSorted((a, b) => a.index - b.index));
  return rules.filter(isSound).flatMap((rule) => rule.expressions);
}

/** How a message names a piece of the grammar: as it is written, without the prefixes that only shape the tree. */
export function nameOf({ grammar }: Analysis, piece: Span | Expression): string {
  let named = piece;
  while ("kind" in named && (named.kind === "omit" || named.kind === "gather")) named = named.item;
  return sourceOf(grammar, named, 40);
}
