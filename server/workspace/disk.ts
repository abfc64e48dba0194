import { statSync } from "node:fs";
import type { DecodedText } from "../files/encoding.js";
import { type FileKind, readTextFile } from "../files/text-file.js";

/** Differs whenever the file does. Nothing, if there is no plain file: to read a pipe would block the server. */
export function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.mtimeMs} ${stats.size} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** To the server, a file that cannot be read is a file that is not there. */
export function readIfPresent(path: string, kind: FileKind): DecodedText | undefined {
  try {
    return stampOf(path) === undefined ? undefined : readTextFile(path, kind);
  } catch {
    return undefined;
  }
}
