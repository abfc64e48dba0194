// Opens VS Code with the extension on examples/. Without VS Code, shows what the command line can do.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./tools.mjs";

const examples = join(ROOT, "examples");
const args = [`--extensionDevelopmentPath=${join(ROOT, ".")}`, examples, join(examples, "calc", "calc.bnf")];
// On Windows `code` is a batch file, which only a shell can start.
const isWindows = process.platform === "win32";
const { status } = spawnSync("code", isWindows ? args.map((arg) => `"${arg}"`) : args, {
  shell: isWindows,
  stdio: "ignore",
});

if (status === 0) console.log('VS Code is opening the examples. Run "BNF: Preview Parse Tree" there.');
else {
  const command = ["dist/cli.cjs", "parse", "examples/calc/calc.bnf", "examples/calc/samples/area.txt"];
  console.log(`VS Code's "code" command could not be started, so here is a parse tree from the command line.\n`);
  console.log(`$ node ${command.join(" ")}`);
  execFileSync(process.execPath, command, { cwd: ROOT, stdio: "inherit" });
  console.log(`
To use the extension, run "npm run package". Then choose "Extensions: Install from VSIX..." in
VS Code's command palette, and pick the .vsix file in this folder.`);
}
