import { type Range, Selection, type TextEditor, TextEditorRevealType, Uri, ViewColumn, window } from "vscode";

export function visibleEditorsOf(uri: string): TextEditor[] {
  const wanted = Uri.parse(uri).toString();
  return window.visibleTextEditors.filter((editor) => editor.document.uri.toString() === wanted);
}

/** The column beside the text editor, also when something else has the focus, such as the walkthrough. */
export function columnBeside(): ViewColumn {
  const column = window.activeTextEditor
    ? undefined
    : window.visibleTextEditors.find((editor) => editor.viewColumn)?.viewColumn;
  return column === undefined ? ViewColumn.Beside : column + 1;
}

/** Goes to a place, in the editor that already shows its file if there is one, and never on top of a webview. */
export async function goTo(uri: string, range: Range): Promise<void> {
  const viewColumn = (visibleEditorsOf(uri)[0] ?? window.visibleTextEditors[0])?.viewColumn ?? ViewColumn.One;
  const editor = await window.showTextDocument(Uri.parse(uri), { viewColumn });
  editor.selection = new Selection(range.start, range.end);
  editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
}
