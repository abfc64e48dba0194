import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Movement, RowWindow } from "../../../server/protocol/preview.js";
import { send } from "./connection.js";
import { ROW_HEIGHT, TreeRow } from "./tree-row.js";

/** Browsers cap an element's height, so in a taller tree a pixel of the scroll bar stands for more than a pixel. */
const TALLEST = 8_000_000;
const SPARE_ROWS = 48;
/** A new request goes out only when the view has moved by this many rows. */
const STEP = 8;
/** From this depth on, the indentation that all the rows in view share is dropped. */
const DEEPEST_INDENT = 16;

export function Tree({
  window: rows,
  isShown,
  isStale,
}: {
  window: RowWindow;
  isShown: boolean;
  isStale: boolean;
}): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const [{ scrollTop, height }, setView] = useState({ scrollTop: 0, height: 0 });
  const measure = (): void => {
    if (scroller.current) setView({ scrollTop: scroller.current.scrollTop, height: scroller.current.clientHeight });
  };
  useLayoutEffect(() => new ResizeObserver(measure).observe(scroller.current as Element), []);

  const fullHeight = rows.total * ROW_HEIGHT;
  const scale = fullHeight > TALLEST ? (fullHeight - height) / (TALLEST - height) : 1;
  const top = scrollTop * scale;
  const page = Math.max(1, Math.floor(height / ROW_HEIGHT));
  const topRow = Math.floor(top / ROW_HEIGHT);
  const first = Math.max(0, Math.floor(topRow / STEP) * STEP - SPARE_ROWS);
  useLayoutEffect(() => send({ type: "viewport", first, count: page + 2 * SPARE_ROWS + STEP }), [first, page]);

  useLayoutEffect(() => {
    if (rows.scrollTo === undefined || !scroller.current) return;
    const wanted = rows.scrollTo * ROW_HEIGHT;
    const overshoot = Math.min(0, wanted - top) + Math.max(0, wanted + ROW_HEIGHT - top - height);
    const isFar = Math.abs(overshoot) > 2 * ROW_HEIGHT;
    scroller.current.scrollTop = (isFar ? wanted - height / 2 : top + overshoot) / scale;
    measure();
  }, [rows, height]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const isCopy = event.key === "c" && (event.ctrlKey || event.metaKey);
    const movement = event.ctrlKey || event.metaKey || event.altKey ? undefined : movementFor(event.key, page);
    if (isCopy) send({ type: "copy", isSelectionOnly: true });
    else if (movement !== undefined) send({ type: "move", movement });
    else return;
    event.preventDefault();
  };

  const inView = rows.rows.slice(Math.max(0, topRow - rows.first), Math.max(0, topRow - rows.first) + page + 1);
  const shallowest = inView.length > 0 ? Math.min(...inView.map(({ depth }) => depth)) : 0;
  const dropped = Math.floor(shallowest / DEEPEST_INDENT) * DEEPEST_INDENT;
  return (
    <div
      ref={scroller}
      class={isStale ? "tree stale" : "tree"}
      role="tree"
      aria-label={isStale ? "Parse tree, stale" : "Parse tree"}
      aria-activedescendant={rows.selected === undefined ? undefined : `row-${rows.selected}`}
      tabIndex={0}
      hidden={!isShown}
      onScroll={measure}
      onKeyDown={onKeyDown}
    >
      <div class="extent" style={{ height: `${Math.min(fullHeight, TALLEST)}px` }}>
        <div style={{ transform: `translateY(${rows.first * ROW_HEIGHT - top + scrollTop}px)` }}>
          {rows.rows.map((row, offset) => {
            const index = rows.first + offset;
            return (
              <TreeRow
                key={index}
                row={row}
                index={index}
                indent={Math.max(0, row.depth - dropped)}
                isSelected={index === rows.selected}
              />
            );
          })}
        </div>
      </div>
    </div>
  );
}

function movementFor(key: string, page: number): Movement | undefined {
  const movements: Record<string, Movement> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    ArrowRight: "in",
    ArrowLeft: "out",
    Home: "first",
    End: "last",
    Enter: "toggle",
    " ": "toggle",
  };
  return movements[key];
}
