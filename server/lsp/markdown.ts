// Text from a grammar or a sample goes into Markdown only through these, so that it stays text.

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-!|~&:$@=]/g, "\\$&");
}

/** For text on one line. */
export function inlineCode(text: string): string {
  const ticks = "`".repeat(longestTickRun(text) + 1);
  const padding = ticks.length > 1 ? " " : "";
  return ticks + padding + text.replace(/[\r\n]+/g, " ") + padding + ticks;
}

export function codeBlock(text: string, language = "text"): string {
  const fence = "`".repeat(Math.max(3, longestTickRun(text) + 1));
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Undoes the functions above, and drops bold marks and images, for a client that shows no Markdown. */
export function plainText(markdown: string): string {
  const markup = /^(`{3,})\w*\n([\s\S]*?)\n\1$|\\([^\w\s]|_)|(`{2,}) (.*?) \4|`(.*?)`|\*\*|!\[[^\]]*\]\([^)]*\)/gm;
  return markdown
    .replace(markup, (...[, , block, escaped, , padded, code]) => block ?? escaped ?? padded ?? code ?? "")
    .trim();
}

function longestTickRun(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((longest: number, run) => Math.max(longest, run.length), 0);
}
