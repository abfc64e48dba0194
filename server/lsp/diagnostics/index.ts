import type { Range } from "vscode-languageserver";
import type { Feature, Server } from "../feature.js";
import { Publisher } from "./publisher.js";

const publishers = new WeakMap<Server["connection"], Publisher>();

/** Pushes diagnostics for open grammars and samples, and answers for their quick fixes. */
export const diagnostics: Feature = {
  start(server): void {
    publishers.set(server.connection, new Publisher(server));
  },

  async codeActions({ textDocument, range }, { connection }) {
    const reports = await publishers.get(connection)?.reportsFor(textDocument.uri, (other) => overlaps(other, range));
    return (reports ?? []).flatMap(({ diagnostic, actions }) =>
      actions.map((action) => ({ ...action, diagnostics: [diagnostic] })),
    );
  },
};

function overlaps(a: Range, b: Range): boolean {
  const endsBefore = ({ end }: Range, { start }: Range): boolean =>
    end.line < start.line || (end.line === start.line && end.character < start.character);
  return !endsBefore(a, b) && !endsBefore(b, a);
}
