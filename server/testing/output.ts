import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { PLAIN_UTF8 } from "../files/encoding.js";
import { fileError, writeTextFile } from "../files/text-file.js";

/** Writes a snapshot or a report in one step, and makes its folder if need be. */
export async function writeOutput(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true }).catch((error) => Promise.reject(fileError("write", path, error)));
  await writeTextFile(path, { text, encoding: PLAIN_UTF8 });
}
