import { posix } from "node:path";
import { URI } from "vscode-uri";

/** One spelling for each resource. Clients differ in what they percent-encode, and in the case of a drive letter. */
export function keyOf(uri: string): string {
  return URI.parse(uri).toString();
}

/** The path on disk, if the resource is a file. */
export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? parsed.fsPath : undefined;
}

export function uriOf(path: string): string {
  return URI.file(path).toString();
}

export function baseName(uri: string): string {
  return posix.basename(URI.parse(uri).path);
}
