import { spawnSync } from "node:child_process";
import { CLI, makeFolder } from "./folder.js";

/** Runs the built command in `cwd`, or in a new folder with `files`. */
export function bnf(args, { files, cwd = makeFolder(files), input = "", env = {}, node = [] } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, CLI, ...args], {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
  });
  return { status, stdout, stderr, cwd, json: () => JSON.parse(stdout) };
}
