// Runs the tools of this project without a shell, so that the scripts work on Windows too.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * The script behind a command of an installed package.
 * @param {string} name
 * @param {string} command
 * @returns {string}
 */
export function toolPath(name, command) {
  const folder = join(ROOT, "node_modules", name);
  return join(folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).bin[command]);
}

/**
 * Works in a script that npm has started.
 * @param {...string} args
 * @returns {void}
 */
export function npm(...args) {
  const script = process.env.npm_execpath;
  if (!script) throw new Error("Run this through npm.");
  execFileSync(process.execPath, [script, ...args], { cwd: ROOT, stdio: "inherit" });
}
