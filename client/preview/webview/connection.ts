import { useEffect, useState } from "preact/hooks";
import type {
  Note,
  PreviewEvent,
  PreviewState,
  ProfileRow,
  RowWindow,
  Selection,
} from "../../../server/protocol/preview.js";
import type { WebviewMessage } from "../messages.js";

declare function acquireVsCodeApi(): { postMessage(message: WebviewMessage): void };

const api = acquireVsCodeApi();

/** The latest of each thing that the server has sent. */
export interface Model {
  state?: PreviewState;
  unavailable?: string;
  rows: RowWindow;
  selection?: Selection;
  attempts?: Note[];
  profile?: ProfileRow[];
  /** An object, so that the same text sent again still replaces what was typed since. */
  scratch: { text: string };
}

export function send(message: WebviewMessage): void {
  api.postMessage(message);
}

export function useModel(): Model {
  const [model, setModel] = useState<Model>({
    rows: { total: 0, first: 0, rows: [], selected: undefined },
    scratch: { text: "" },
  });
  useEffect(() => {
    window.addEventListener("message", ({ data }: MessageEvent<PreviewEvent>) =>
      setModel((old) => ({ ...old, ...changesFrom(data, old) })),
    );
    send({ type: "resend" });
  }, []);
  return model;
}

function changesFrom(event: PreviewEvent, old: Model): Partial<Model> {
  switch (event.type) {
    case "state": {
      // The last causes stay until the new ones come, or the tree below would jump at every keystroke.
      const causes = event.state.isExplaining ? (old.state?.causes ?? []) : event.state.causes;
      return { state: { ...event.state, causes }, unavailable: undefined };
    }
    case "unavailable":
      return { unavailable: event.message };
    case "rows":
      return { rows: event.rows };
    case "selection":
      return { selection: event.selection, attempts: event.cause === "update" ? old.attempts : undefined };
    case "attempts":
      return { attempts: event.attempts };
    case "profile":
      return { profile: event.rows };
    case "scratch":
      return { scratch: { text: event.text } };
    default:
      return {};
  }
}
