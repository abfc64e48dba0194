import { stat } from "node:fs/promises";
import { normalize } from "node:path";
import { glob } from "tinyglobby";
import { fileError } from "./text-file.js";

export const SKIPPED_FOLDERS = ["**/node_modules/**", "**/.git/**"];

export function isGrammarPath(path: string): boolean {
  return /\.bnf$/i.test(path);
}

/** The absolute paths of the grammars under a folder, sorted. Unreadable folders and loops of links are passed over. */
export async function findGrammars(folder: string): Promise<string[]> {
  const paths = await glob("**/*.[bB][nN][fF]", { cwd: folder, absolute: true, dot: true, ignore: SKIPPED_FOLDERS });
  return paths.map((path) => normalize(path)).sort();
}

export async function isFolder(path: string): Promise<boolean> {
  try {
    return (await stat(path)).isDirectory();
  } catch (error) {
    throw fileError("read", path, error);
  }
}
