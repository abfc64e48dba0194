import { debug, Location, Position, SourceBreakpoint, type Uri, window } from "vscode";

/** A key passes `isInline`, and the menu of the line numbers passes the other two. */
interface Origin {
  isInline?: boolean;
  uri?: Uri;
  lineNumber?: number;
}

/** VS Code's own command works only in the languages that an extension lists, and a sample can be in any. */
export function toggleSampleBreakpoint({ isInline, uri, lineNumber }: Origin = {}): void {
  const editor = window.activeTextEditor;
  const file = uri ?? editor?.document.uri;
  const cursor = lineNumber === undefined ? editor?.selection.active : new Position(lineNumber - 1, 0);
  if (!file || !cursor) return;
  const position = isInline ? cursor : cursor.with({ character: 0 });
  const present = debug.breakpoints.filter((point) => {
    if (!(point instanceof SourceBreakpoint) || point.location.uri.toString() !== file.toString()) return false;
    const { start } = point.location.range;
    return isInline ? start.isEqual(position) : start.line === position.line;
  });
  if (present.length > 0) debug.removeBreakpoints(present);
  else debug.addBreakpoints([new SourceBreakpoint(new Location(file, position))]);
}
