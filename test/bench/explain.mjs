// Times `bnf explain` on a grammar of 100 rules and a sample of 100 KB. Run it after a build.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const RUNS = 3;
/** Processor time on all threads, start-up included, because it varies less than the clock on a busy machine. */
const REPORT_TIME = 'data:text/javascript,process.on("exit", () => console.error(process.cpuUsage().user))';
const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const tiny = readFileSync(inRoot("examples/tiny/tiny.bnf"), "utf8");
const commands = Array.from({ length: 100 - tiny.match(/::=/g).length }, (_, index) => `command${index}`);
const grammar =
  tiny.replace("statement ::= ", `statement ::= ${commands.join(" | ")} | `) +
  commands.map((name) => `${name} ::= %( "${name}" gap+ ) expression %end ;\n`).join("");
const block = `${readFileSync(inRoot("examples/tiny/samples/fizzbuzz.tiny"), "utf8")}\ncommand70 a + 1;\n`;
const filler = block.repeat(Math.ceil(100_000 / block.length));

const CASES = {
  order: [grammar.replace(/"<=" \| ">=" \| "<" \| ">"/, '"<=" | "<" | ">" | ">="'), "let x = a >= b;"],
  greed: [grammar.replace('( "command3" gap+ )', '( "command3" gap* gap+ )'), "command3 a;"],
  precedence: [grammar.replace('%( "command3" gap+ ) expression', '"go" "!" | "stop" expression'), "go!"],
  input: [grammar, "let x = a ? b;"],
};

const folder = mkdtempSync(join(tmpdir(), "bnf-"));
for (const [name, [text, lastLine]] of Object.entries(CASES)) {
  const path = join(folder, "grammar.bnf");
  writeFileSync(path, text);
  for (const dialect of ["v4", "v3"]) {
    const runs = Array.from({ length: RUNS }, () => {
      const args = [`--import=${REPORT_TIME}`, inRoot("dist/cli.cjs"), "explain", path, "--json", "--dialect", dialect];
      const { stdout, stderr } = spawnSync(process.execPath, args, { input: filler + lastLine, encoding: "utf8" });
      return { ...JSON.parse(stdout), time: Number(stderr) / 1000 };
    });
    const { causes, complete, time } = runs.sort((a, b) => a.time - b.time)[RUNS >> 1];
    console.log(
      `${name} ${dialect}: ${Math.round(time)} ms, ${causes[0].kind}, fixes ${causes[0].fixes.length}, complete ${complete}`,
    );
  }
}
rmSync(folder, { recursive: true });
