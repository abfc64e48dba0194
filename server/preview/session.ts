import { figure } from "../../shared/base/words.js";
import { treeAsJson } from "../../shared/engine/tree-text.js";
import type { Server } from "../lsp/feature.js";
import {
  PREVIEW_EVENT,
  type PreviewAction,
  type PreviewEvent,
  type PreviewTarget,
  type SelectionCause,
  type View,
} from "../protocol/preview.js";
import { Job } from "../workspace/job.js";
import { keyOf } from "../workspace/uris.js";
import type { Change } from "../workspace/workspace.js";
import { Loader } from "./loader.js";
import { profileRows } from "./profile.js";
import { type Shown, selectionOf, stateOf } from "./shown.js";
import { bindingOf, type Subject, subjectFor, writeTag } from "./subject.js";
import { TreeView } from "./tree-view.js";

const MOST_NODES_COPIED = 1_000_000;
const MOST_NODES_INDENTED = 1000;

/** Kinds of work. Starting one cancels the one of the same kind that is running. */
type Activity = "load" | "search" | "profile";

/** The state of the one preview panel. */
export class Session {
  private subject: Subject | undefined;
  private shown: Shown | undefined;
  private view: View = "exact";
  private isLoading = false;
  /** A move of the cursor that has to wait for the tree. */
  private pendingCursor: PreviewAction | undefined;
  private readonly rows = new TreeView();
  private readonly loader: Loader;
  private readonly jobs = new Map<Activity, Job>();

  constructor(private readonly server: Server) {
    this.loader = new Loader(server.workspace);
  }

  async open(target: PreviewTarget): Promise<void> {
    const subject = await subjectFor(this.server.workspace, target, this.subject);
    if (!subject) {
      this.send({ type: "unavailable", message: "The grammar cannot be read." });
      return;
    }
    this.send({ type: "scratch", text: subject.scratch });
    this.load(subject);
  }

  close(): void {
    for (const job of this.jobs.values()) job.cancel();
  }

  follow({ uri, isOnDisk }: Change): void {
    const { subject } = this;
    if (!subject) return;
    const isOurs = !uri || [subject.grammar, subject.sample].some((ours) => ours && keyOf(ours) === keyOf(uri));
    if (isOurs || isOnDisk) this.load(subject);
  }

  act(action: PreviewAction): void {
    const { subject } = this;
    if (!subject) return;
    const entryOf = (sample: string): string | undefined =>
      bindingOf(this.server.workspace, sample, subject.grammar)?.rule.name;
    switch (action.type) {
      case "resend":
        this.send({ type: "scratch", text: subject.scratch });
        this.load(subject);
        break;
      case "activate": {
        const entry = keyOf(action.uri) === keyOf(subject.sample ?? "") ? undefined : entryOf(action.uri);
        if (entry && subject.sample !== undefined) this.load({ ...subject, sample: action.uri, entry });
        break;
      }
      case "chooseSample":
        this.load({ ...subject, sample: action.uri, entry: (action.uri && entryOf(action.uri)) ?? subject.entry });
        break;
      case "chooseEntry":
        this.load({ ...subject, entry: action.entry });
        break;
      case "scratch":
        this.load({ ...subject, scratch: action.text });
        break;
      case "chooseView":
        this.view = action.view;
        if (this.shown) this.present(this.shown);
        break;
      case "copy":
        this.copy(action.isSelectionOnly);
        break;
      case "writeTag":
        this.writeTag();
        break;
      default:
        this.actOnRows(action);
    }
  }

  private actOnRows(action: PreviewAction): void {
    const { rows, shown } = this;
    switch (action.type) {
      case "viewport":
        rows.scroll(action.first, action.count);
        this.send({ type: "rows", rows: rows.window(false) });
        break;
      case "select":
        rows.select(action.row, action.toggles === true);
        this.sendRows("row");
        break;
      case "move":
        rows.move(action.movement);
        this.sendRows("row");
        break;
      case "expandAll":
        rows.outline?.setAllExpanded(action.isExpanded);
        this.sendRows("update");
        break;
      case "search":
        this.search(action.query, action.step);
        break;
      case "cursor":
      case "scratchCursor":
        this.pendingCursor = this.isLoading ? action : undefined;
        if (this.isLoading || !shown) return;
        rows.revealAt(action.type === "cursor" ? shown.parse.input.lines.offsetAt(action.position) : action.offset);
        this.sendRows("cursor");
    }
  }

  private load(subject: Subject): void {
    this.subject = subject;
    this.isLoading = true;
    this.begin("load", async (job) => {
      await job.giveWay();
      const shown = await this.loader.load(subject, this.shown, job);
      job.throwIfCancelled();
      this.isLoading = false;
      if (typeof shown === "string") this.send({ type: "unavailable", message: shown });
      else this.present(shown);
      if (this.pendingCursor) this.actOnRows(this.pendingCursor);
    });
  }

  private present(shown: Shown): void {
    const previous = this.shown?.subject;
    const isSameSample = previous?.grammar === shown.subject.grammar && previous.sample === shown.subject.sample;
    this.shown = shown;
    this.rows.show(shown.tree, this.view === "rules", isSameSample);
    this.send({ type: "state", state: { ...stateOf(shown), view: this.view, causes: [] } });
    this.sendRows("update");
    if (this.rows.query) this.search(this.rows.query, undefined);
    this.begin("profile", async (job) => {
      if (this.view === "profile") this.send({ type: "profile", rows: await job.run(profileRows(shown)) });
    });
  }

  /** With no `step`, the matches are only brought up to date. */
  private search(query: string, step: -1 | 0 | 1 | undefined): void {
    this.rows.query = query;
    this.begin("search", async (job) => {
      await job.run(this.rows.find());
      if (step !== undefined) this.rows.stepToMatch(step);
      this.sendRows(step === undefined || !query ? "update" : "row");
    });
  }

  private sendRows(cause: SelectionCause): void {
    const { shown, rows } = this;
    const { outline } = rows;
    this.send({ type: "rows", rows: rows.window(cause !== "update") });
    const selection =
      shown && outline?.selected !== undefined ? selectionOf(shown, outline.tree, outline.selected) : undefined;
    this.send({ type: "selection", selection, cause });
  }

  private copy(isSelectionOnly: boolean): void {
    const { outline } = this.rows;
    if (!outline) return;
    const { tree } = outline;
    const top = (isSelectionOnly ? outline.selected : undefined) ?? tree.root;
    const size = tree.after(top) - top;
    if (size > MOST_NODES_COPIED) {
      this.send({
        type: "notice",
        message: `The tree has more than ${figure(MOST_NODES_COPIED)} nodes. Use "bnf parse --json" for it.`,
      });
      return;
    }
    const text =
      size > MOST_NODES_INDENTED ? [...treeAsJson(tree, top)].join("") : JSON.stringify(tree.toJSON(top), undefined, 2);
    this.send({ type: "copy", text });
  }

  private writeTag(): void {
    const { shown, server } = this;
    const tag = shown && !this.isLoading && stateOf(shown).tagOffer;
    if (!tag) return;
    const edit = server.client.workspaceEdit(shown.file, [writeTag(shown.file, shown.parse.entry, tag)]);
    server.background(async () => void (await server.connection.workspace.applyEdit(edit)));
  }

  private begin(activity: Activity, work: (job: Job) => Promise<void>): void {
    const job = new Job();
    this.jobs.get(activity)?.cancel();
    this.jobs.set(activity, job);
    this.server.background(() => work(job));
  }

  private send(event: PreviewEvent): void {
    void this.server.connection.sendNotification(PREVIEW_EVENT, event);
  }
}
