import {
  commands,
  Disposable,
  env,
  Range,
  type TextDocumentContentChangeEvent,
  type TextEditorSelectionChangeEvent,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import {
  PREVIEW_ACTION,
  type PreviewAction,
  type PreviewEvent,
  type PreviewState,
  type PreviewTarget,
} from "../../server/protocol/preview.js";
import { columnBeside, goTo, visibleEditorsOf } from "../editors.js";
import type { Host } from "../host.js";
import { loadPage } from "../webview-page.js";
import { Highlights } from "./highlights.js";
import type { WebviewMessage } from "./messages.js";

const TITLE = "Parse Tree";
const NOTICE_MS = 3000;

/** Carries messages between the webview and the server, and does what only the editor can. */
export class PreviewPanel {
  private readonly panel: WebviewPanel;
  private readonly highlights: Highlights;
  private state: PreviewState | undefined;
  /** The user has just asked for a sample, so it should come on screen. */
  private wantsSampleShown = false;
  private lastEdits: readonly TextDocumentContentChangeEvent[] = [];

  constructor(
    private readonly host: Host,
    onClose: () => void,
  ) {
    const placement = { viewColumn: columnBeside(), preserveFocus: true };
    this.panel = window.createWebviewPanel("bnf.preview", TITLE, placement, { retainContextWhenHidden: true });
    this.highlights = new Highlights(host.client);
    const subscriptions = Disposable.from(
      this.highlights,
      this.panel.webview.onDidReceiveMessage((message: WebviewMessage) => this.handle(message)),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.uri.toString() === this.state?.sample?.uri && contentChanges.length > 0)
          this.lastEdits = contentChanges;
      }),
      window.onDidChangeTextEditorSelection((event) => this.followCursor(event)),
      window.onDidChangeActiveTextEditor(
        (editor) => editor && this.send({ type: "activate", uri: editor.document.uri.toString() }),
      ),
    );
    this.panel.onDidDispose(() => {
      subscriptions.dispose();
      this.send({ type: "close" });
      onClose();
    });
    loadPage(this.panel.webview, host.context, "preview", TITLE);
  }

  open(target: PreviewTarget): void {
    if (!this.panel.visible) this.panel.reveal(undefined, true);
    this.wantsSampleShown = true;
    this.send({ type: "open", target });
  }

  receive(event: PreviewEvent): void {
    if (event.type === "copy") {
      void env.clipboard.writeText(event.text);
      window.setStatusBarMessage("Copied the tree as JSON.", NOTICE_MS);
      return;
    }
    if (event.type === "edited") {
      const { start } = this.host.client.protocol2CodeConverter.asRange(event.location.range);
      void goTo(event.location.uri, new Range(start, start));
      return;
    }
    if (event.type === "notice") {
      void window.showInformationMessage(event.message);
      return;
    }
    void this.panel.webview.postMessage(event);
    if (event.type === "selection") {
      const { inGrammar, inSample } = event.selection ?? {};
      this.highlights.show(
        [inGrammar, inSample].filter((place) => place !== undefined),
        event.cause === "row",
      );
    }
    // To open the sample once there is one would take the focus from someone who is typing.
    if (event.type === "unavailable") this.wantsSampleShown = false;
    if (event.type !== "state") return;
    const previous = this.state;
    this.state = event.state;
    this.panel.title = `${TITLE}: ${(event.state.sample ?? event.state.grammar).name}`;
    if (this.wantsSampleShown) void this.showSample(event.state, previous);
    this.wantsSampleShown = false;
  }

  private async handle(message: WebviewMessage): Promise<void> {
    if (message.type === "goTo") {
      await goTo(message.location.uri, this.host.client.protocol2CodeConverter.asRange(message.location.range));
    } else if (message.type === "pickSample") {
      const defaultUri = this.state && Uri.joinPath(Uri.parse(this.state.grammar.uri), "..");
      const [picked] =
        (await window.showOpenDialog({ title: "Choose a sample", openLabel: "Preview", defaultUri })) ?? [];
      if (picked) await this.handle({ type: "chooseSample", uri: picked.toString() });
    } else {
      if (message.type === "chooseSample") this.wantsSampleShown = true;
      this.send(message);
    }
  }

  private followCursor({ textEditor, selections }: TextEditorSelectionChangeEvent): void {
    const uri = textEditor.document.uri.toString();
    if (uri !== this.state?.sample?.uri) return;
    const { active } = selections[0];
    const offset = textEditor.document.offsetAt(active);
    // Typing moves the cursor too, but must leave the tree's scroll position and expansion alone.
    const isTyping = this.lastEdits.some(
      ({ rangeOffset, text }) => rangeOffset <= offset && offset <= rangeOffset + text.length,
    );
    this.lastEdits = [];
    if (!isTyping) this.send({ type: "cursor", uri, position: { line: active.line, character: active.character } });
  }

  /** Puts the sample where the last one was, or else under its grammar, so that all three can be seen at once. */
  private async showSample({ grammar, sample }: PreviewState, previous: PreviewState | undefined): Promise<void> {
    if (!sample || visibleEditorsOf(sample.uri).length > 0) return;
    const uri = Uri.parse(sample.uri);
    const [grammarEditor] = visibleEditorsOf(grammar.uri);
    const [sampleEditor] = previous?.sample ? visibleEditorsOf(previous.sample.uri) : [];
    if (sampleEditor || !grammarEditor) {
      await window.showTextDocument(uri, {
        viewColumn: sampleEditor?.viewColumn ?? ViewColumn.One,
        preserveFocus: true,
      });
      return;
    }
    const document = await workspace.openTextDocument(uri);
    await window.showTextDocument(grammarEditor.document, grammarEditor.viewColumn);
    await commands.executeCommand("workbench.action.newGroupBelow");
    // The new group is named, because the user may have made another one active by now.
    const viewColumn = window.tabGroups.all.find(({ tabs }) => tabs.length === 0)?.viewColumn;
    await window.showTextDocument(document, { viewColumn, preserveFocus: true });
    if (!this.panel.active) await commands.executeCommand("workbench.action.focusAboveGroup");
  }

  private send(action: PreviewAction): void {
    void this.host.client.sendNotification(PREVIEW_ACTION, action);
  }
}
