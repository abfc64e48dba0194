import {
  type DebugSession,
  Disposable,
  OverviewRulerLane,
  Range,
  TextEditorRevealType,
  ThemeColor,
  window,
} from "vscode";
import type { SamplePosition } from "../../server/protocol/debugging.js";
import { nameOf } from "./names.js";

/** Shows in the sample where the parse stands, and what the selected rule has consumed. */
export class SampleMark {
  private readonly places = new Map<DebugSession, SamplePosition>();
  private readonly consumed = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.focusedStackFrameHighlightBackground"),
  });
  private readonly ahead = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.stackFrameHighlightBackground"),
    borderColor: new ThemeColor("debugIcon.breakpointCurrentStackframeForeground"),
    borderStyle: "solid",
    borderWidth: "0 0 0 2px",
    overviewRulerColor: new ThemeColor("debugIcon.breakpointCurrentStackframeForeground"),
    overviewRulerLane: OverviewRulerLane.Full,
  });
  private readonly subscriptions = Disposable.from(
    this.consumed,
    this.ahead,
    window.onDidChangeVisibleTextEditors(() => this.draw()),
  );

  show(session: DebugSession, place: SamplePosition | undefined): void {
    if (place) this.places.set(session, place);
    else this.places.delete(session);
    this.draw();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private draw(): void {
    const bySample = new Map([...this.places].map(([{ configuration }, place]) => [configuration.sample, place]));
    for (const editor of window.visibleTextEditors) {
      const place = bySample.get(nameOf(editor.document.uri));
      const ahead = place && rangeOf(place.position, place.next);
      editor.setDecorations(this.consumed, place ? [rangeOf(place.ruleStart, place.position)] : []);
      editor.setDecorations(this.ahead, ahead ? [ahead] : []);
      if (ahead) editor.revealRange(ahead, TextEditorRevealType.InCenterIfOutsideViewport);
    }
  }
}

function rangeOf(start: SamplePosition["position"], end: SamplePosition["position"]): Range {
  return new Range(start.line, start.character, end.line, end.character);
}
