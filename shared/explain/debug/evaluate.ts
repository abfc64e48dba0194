// The debug console: what a rule or an expression would do at the present position.
import type { Task } from "../../base/task.js";
import { Compiler } from "../../engine/compiler.js";
import { describeAbort } from "../../engine/failure.js";
import type { Input } from "../../engine/input.js";
import { Machine, NO_MATCH } from "../../engine/machine.js";
import { Memo } from "../../engine/memo.js";
import { Mode } from "../../engine/program.js";
import { runToEnd } from "../../engine/run.js";
import { chooseEntry } from "../../grammar/entries.js";
import { type Grammar, isRuleBody } from "../../grammar/model.js";
import { rereadGrammar } from "../../grammar/read.js";
import { describeMatch } from "./variables.js";

export type Evaluation = { result: string } | { error: string };

export function* evaluate(grammar: Grammar, input: Input, position: number, source: string): Task<Evaluation> {
  let name = "expression";
  while (grammar.byName.has(name) || source.includes(name)) name += "_";
  // It goes first, where no mistake in the grammar can reach it.
  const head = `${name} ::= ( ${source}\n) ;\n`;
  const extended = rereadGrammar(grammar, head + grammar.text);
  const [rule] = extended.rules;
  const mistake = [...extended.syntax.errors, ...extended.faults].find(({ start }) => start < head.length);
  if (mistake || rule.end !== head.length - 1) return { error: "This is neither a rule's name nor an expression." };
  for (const call of rule.expressions) {
    const target = call.kind === "call" && chooseEntry(grammar, call.name);
    if (typeof target === "string") return { error: target };
  }

  const machine = new Machine(new Compiler(extended, { watch: isRuleBody }), input);
  machine.observer = new Memo();
  yield* runToEnd(machine.start(rule.body, Mode.Silent, position));
  if (machine.abort) return { error: describeAbort(machine, machine.abort, rule).message };
  return { result: describeMatch(input, position, machine.state === "matched" ? machine.position : NO_MATCH) };
}
