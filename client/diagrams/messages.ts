import type { Drawing, ListedRule } from "../../server/protocol/diagrams.js";

export type FromWebview =
  { type: "ready" } | { type: "draw"; names: string[]; width: number } | { type: "goTo"; name: string };

export type ToWebview =
  | { type: "rules"; uri: string; rules: ListedRule[] }
  | { type: "drawings"; uri: string; drawings: Drawing[] }
  | { type: "reveal"; name: string };
