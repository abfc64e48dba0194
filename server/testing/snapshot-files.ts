// Where snapshots are kept: __snapshots__/GRAMMAR.RULE/SAMPLE.snap, beside the grammar. So a sample that several
// grammars or rules name has one snapshot for each.
import { rm, rmdir } from "node:fs/promises";
import { basename, dirname, join, normalize } from "node:path";
import { escapePath, glob } from "tinyglobby";
import { errorsOf } from "../../shared/checks/index.js";
import { fileError } from "../files/text-file.js";
import { readIfPresent } from "../workspace/disk.js";
import { readSnapshot, SNAPSHOT_FORMAT } from "./snapshot-format.js";
import type { Suite, Test } from "./suite.js";

export function snapshotFolder(grammarPath: string): string {
  return join(dirname(grammarPath), "__snapshots__");
}

/** Nothing, for a test that has no tree to keep: an inline example, or a sample to reject. */
export function snapshotPath({ path }: Suite, { sample, rule, shouldMatch }: Test): string | undefined {
  if (path === undefined || !sample || !shouldMatch) return undefined;
  // A step up must not lead out of the folder, nor look like a real name. A drive's colon is not allowed in a name.
  const steps = sample.fromGrammar
    .split("/")
    .map((step) => (step === ".." ? "@up" : step.replace(/^@/, "@@").replace(/^([a-z]):$/i, "@$1")));
  return `${join(snapshotFolder(path), `${stemOf(path)}.${rule.name}`, ...steps)}.snap`;
}

/** This grammar's snapshots that belong to no test. A grammar with errors may have lost a rule by mistake, so has none. */
export async function obsoleteSnapshots(suite: Suite): Promise<string[]> {
  const { path, grammar, tests } = suite;
  if (path === undefined || errorsOf(grammar).length > 0) return [];
  // Some file systems ignore case, so that a snapshot keeps its old name when the rule or sample changes only in that.
  const wanted = new Set(tests.map((test) => snapshotPath(suite, test)?.toLowerCase()));
  const pattern = `${escapePath(stemOf(path))}.+([A-Za-z0-9_])/**/*.snap`;
  const options = { cwd: snapshotFolder(path), absolute: true, dot: true, followSymbolicLinks: false };
  return (await glob(pattern, options))
    .map((found) => normalize(found))
    .filter((found) => !wanted.has(found.toLowerCase()) && isOurs(found))
    .sort();
}

/** Also removes the folders that this leaves empty. */
export async function removeSnapshot(path: string, grammarPath: string): Promise<void> {
  await rm(path).catch((error) => Promise.reject(fileError("write", path, error)));
  try {
    for (let folder = dirname(path); folder !== dirname(grammarPath); folder = dirname(folder)) await rmdir(folder);
  } catch {
    // This folder holds something else, and so do all above it.
  }
}

function isOurs(path: string): boolean {
  const format = readSnapshot(readIfPresent(path, "sample")?.text ?? "")?.format;
  return format !== undefined && format <= SNAPSHOT_FORMAT;
}

function stemOf(grammarPath: string): string {
  return basename(grammarPath).replace(/\.bnf$/i, "");
}
