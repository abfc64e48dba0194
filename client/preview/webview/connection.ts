import { useEffect, useState } from "preact/hooks";
import type { PreviewEvent, PreviewState, ProfileRow, RowWindow, Selection } from "../../../server/protocol/preview.js";
import type { WebviewMessage } from "../messages.js";

declare function acquireVsCodeApi(): { postMessage(message: WebviewMessage): void };

const api = acquireVsCodeApi();

/** The latest of each thing that the server has sent. */
export interface Model {
  state?: PreviewState;
  unavailable?: string;
  rows: RowWindow;
  selection?: Selection;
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
      setModel((old) => ({ ...old, ...changesFrom(data) })),
    );
    send({ type: "resend" });
  }, []);
  return model;
}

function changesFrom(event: PreviewEvent): Partial<Model> {
  switch (event.type) {
    case "state":
      return { state: event.state, unavailable: undefined };
    case "unavailable":
      return { unavailable: event.message };
    case "rows":
      return { rows: event.rows };
    case "selection":
      return { selection: event.selection };
    case "profile":
      return { profile: event.rows };
    case "scratch":
      return { scratch: { text: event.text } };
    default:
      return {};
  }
}
