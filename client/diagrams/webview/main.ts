import type { ListedRule } from "../../../server/protocol/diagrams.js";
import type { FromWebview, ToWebview } from "../messages.js";
import { RuleView, SMALLEST_SCALE } from "./rule-view.js";
import "./style.css";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

/** The page's padding, and the ends of a diagram's track. */
const MARGINS = 160;

const api = acquireVsCodeApi();
const root = document.getElementById("root") as HTMLElement;
let grammar: string | undefined;
let views = new Map<string, RuleView>();
let current: RuleView | undefined;

/** Only the rules in or near the window are drawn, however many the grammar has. */
const near = new Set<Element>();
const observer = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting) near.add(target);
      else near.delete(target);
    }
    requestDrawings();
  },
  { root: document, rootMargin: "100% 0px" },
);

function requestDrawings(): void {
  const names = [...views].filter(([, view]) => view.isOutdated && near.has(view.element)).map(([name]) => name);
  const width = root.clientWidth / SMALLEST_SCALE - MARGINS;
  if (names.length > 0) api.postMessage({ type: "draw", names, width });
}

function redraw(): void {
  for (const view of views.values()) view.isOutdated = true;
  requestDrawings();
}

/** Keeps the elements of the rules that are still there, so that an edit moves neither the focus nor the page. */
function showRules(uri: string, rules: readonly ListedRule[]): void {
  const old = views;
  views = new Map(rules.map(({ name }) => [name, (uri === grammar && old.get(name)) || new RuleView(name)]));
  grammar = uri;
  for (const [name, view] of old) {
    if (views.get(name) === view) continue;
    observer.unobserve(view.element);
    near.delete(view.element);
    view.element.remove();
  }
  let next = root.firstElementChild;
  for (const { name, documentation } of rules) {
    const view = views.get(name) as RuleView;
    view.describe(documentation);
    if (view.element === next) next = next.nextElementSibling;
    else observer.observe(root.insertBefore(view.element, next));
  }
  root.classList.add("listed");
  redraw();
}

function reveal(view: RuleView | undefined): void {
  if (view === current) return;
  current?.element.removeAttribute("aria-current");
  current = view;
  current?.element.setAttribute("aria-current", "true");
  current?.element.scrollIntoView({ block: "nearest" });
}

function receive(message: ToWebview): void {
  if (message.type === "rules") showRules(message.uri, message.rules);
  else if (message.type === "reveal") reveal(views.get(message.name));
  else if (message.uri === grammar) for (const drawing of message.drawings) views.get(drawing.name)?.show(drawing);
}

root.addEventListener("click", (event) => {
  const name = (event.target as Element).closest("a")?.getAttribute("href")?.slice(1);
  if (name === undefined) return;
  // The editor's own handler would try to follow the link.
  event.preventDefault();
  event.stopPropagation();
  reveal(views.get(name));
  api.postMessage({ type: "goTo", name });
});
window.addEventListener("resize", redraw);
window.addEventListener("message", ({ data }: MessageEvent<ToWebview>) => receive(data));
api.postMessage({ type: "ready" });
