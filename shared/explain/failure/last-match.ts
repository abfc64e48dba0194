import type { Task } from "../../base/task.js";
import { Compiler } from "../../engine/compiler.js";
import { Machine, NO_MATCH } from "../../engine/machine.js";
import type { Parse } from "../../engine/parse.js";
import { Mode } from "../../engine/program.js";
import type { Expression } from "../../grammar/model.js";

const SLICE = 20_000;
const MOST_WORK = 4_000_000;

/** Parses the sample again, within a budget, and gives the last watched expression whose match passes `test`. */
export function* lastMatch(
  { grammar, entry, input }: Pick<Parse, "grammar" | "entry" | "input">,
  watch: (expression: Expression) => boolean,
  test: (end: number, mode: Mode | undefined) => boolean,
): Task<Expression | undefined> {
  let found: Expression | undefined;
  const machine = new Machine(new Compiler(grammar, { watch }), input);
  machine.observer = {
    enter: (): undefined => undefined,
    leave(expression: Expression, _start: number, end: number): void {
      if (end !== NO_MATCH && test(end, machine.site?.mode)) found = expression;
    },
  };
  machine.start(entry.body, Mode.Silent);
  while (machine.run(SLICE) === "running" && machine.work < MOST_WORK) yield;
  return found;
}
