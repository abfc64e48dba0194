import { commands, type Uri, window, workspace } from "vscode";
import { DIAGRAM_COMMAND, DIAGRAMS_CHANGED } from "../../server/protocol/diagrams.js";
import { describeDocument, type Host } from "../host.js";
import { DiagramPanel } from "./panel.js";

export function activateDiagrams(host: Host): void {
  let panel: DiagramPanel | undefined;
  host.context.subscriptions.push(
    commands.registerCommand(DIAGRAM_COMMAND, async (uri?: Uri) => {
      const grammar = await grammarFor(host, uri);
      if (!grammar) {
        void window.showInformationMessage("There is no grammar to draw. Open a .bnf file first.");
        return;
      }
      panel ??= new DiagramPanel(host, grammar, () => {
        panel = undefined;
      });
      panel.open(grammar);
    }),
    host.client.onNotification(DIAGRAMS_CHANGED, () => panel?.refreshSoon()),
  );
}

/** A sample stands for its grammar. */
async function grammarFor(host: Host, uri: Uri | undefined): Promise<string | undefined> {
  const document = uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
  const visible = window.visibleTextEditors.find((editor) => editor.document.languageId === "bnf");
  return (document && (await describeDocument(host, document))?.grammar) ?? visible?.document.uri.toString();
}
