import { realpathSync } from "node:fs";
import { stat } from "node:fs/promises";
import { normalize, resolve } from "node:path";
import { glob } from "tinyglobby";
import { fileError } from "./text-file.js";

export const SKIPPED_FOLDERS = ["**/node_modules/**", "**/.git/**"];

export function isGrammarPath(path: string): boolean {
  return /\.bnf$/i.test(path);
}

/** The absolute paths of the grammars under a folder, sorted. Unreadable folders and loops of links are passed over. */
export async function findGrammars(folder: string): Promise<string[]> {
  const paths = await glob("**/*.[bB][nN][fF]", { cwd: folder, absolute: true, dot: true, ignore: SKIPPED_FOLDERS });
  return distinctFiles(paths);
}

/** Sorted, and each file once. Of the paths that links give to one file, the shortest stays. */
export function distinctFiles(paths: readonly string[]): string[] {
  const longestFirst = paths.toSorted((a, b) => b.length - a.length);
  return [...new Map(longestFirst.map((path) => [identityOf(path), normalize(path)])).values()].sort();
}

/** The same for all the paths of one file. */
export function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

export async function isFolder(path: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    throw fileError("read", path, error);
  }
}
