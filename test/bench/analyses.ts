import { finish } from "../../shared/base/task.js";
import { findTraps } from "../../shared/checks/traps/index.js";
import { parse } from "../../shared/engine/parse.js";
import { explainFailure } from "../../shared/explain/explain.js";
import { readGrammar } from "../../shared/grammar/read.js";
import { ms, must, race, row, times } from "./measure.js";
import { grammarOf, KB, TINY_SUBJECT } from "./subjects.js";

export async function benchAnalyses() {
  const traps = (text) => () => void finish(findTraps(readGrammar(text)));
  const { small, large, tiny } = await race(
    { small: traps(grammarOf(100).text), large: traps(grammarOf(2000).text), tiny: traps(TINY_SUBJECT.text) },
    { rounds: 3, warmUps: 1 },
  );
  row("Trap checks, Tiny", ms(tiny));
  row(
    "Trap checks, 100 rules",
    `${ms(small)}; 2,000 take ${times(large / small)} that`,
    "about 300 ms, about 20×",
    small <= 450 && large / small <= 30,
  );

  const grammar = readGrammar(TINY_SUBJECT.text.replace('"<=" | ">=" | "<"', '"<" | ">=" | "<="'));
  const sample = `${TINY_SUBJECT.input(100 * KB).replaceAll("<=", "<")}let x = 1 <= 2;`;
  const explain = (text, kind) => () => {
    const { causes } = finish(explainFailure(finish(parse(grammar, grammar.rules[0], text, false)), []));
    must(causes[0].kind === kind, `the cause was not ${kind}`);
  };
  const { order, input } = await race(
    { order: explain(sample, "order"), input: explain(sample.replace("<=", "$"), "input") },
    { rounds: 3, warmUps: 1 },
  );
  row(
    "Explaining a failure in 100 KB of Tiny",
    `${ms(order)} with a fix, ${ms(input)} when the sample is wrong`,
    "about 1 s",
    Math.max(order, input) <= 1500,
  );
}
