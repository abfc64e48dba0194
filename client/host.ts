import type { ExtensionContext, TextDocument } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { DOCUMENT_INFO, type DocumentInfo } from "../server/protocol/session.js";

/** What each part of the extension is given. The language client has started. */
export interface Host {
  context: ExtensionContext;
  client: LanguageClient;
}

/** The command line, which also holds the language server and the debug adapter. */
export function cliPath(context: ExtensionContext): string {
  return context.asAbsolutePath("dist/cli.cjs");
}

/** Nothing, for a file that is neither a grammar nor a tagged sample. */
export async function describeDocument({ client }: Host, document: TextDocument): Promise<DocumentInfo | undefined> {
  return (await client.sendRequest<DocumentInfo | null>(DOCUMENT_INFO, { uri: document.uri.toString() })) ?? undefined;
}
