import type { Location } from "vscode-languageclient";
import type { PreviewAction } from "../../server/protocol/preview.js";

/** From the webview. The extension handles the first two itself, and passes the others on to the server. */
export type WebviewMessage = { type: "goTo"; location: Location } | { type: "pickSample" } | PreviewAction;
