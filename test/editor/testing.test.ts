import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openEditor, soon } from "./editor.js";

const GRAMMAR = `# @samples *.txt
program ::= value ( %"," value )* ;

# @accept "12"
# @accept "1.5"
value ::= number | "true" | "false" ;

number ::= "-"? "0"->"9"+ ;
`;
const SNAPSHOT = "__snapshots__/list.program/pair.txt.snap";
const STALE = '# BNF Workbench snapshot, format 1\nprogram\n  value\n    literal "false"\n  (...)*\n';

test("the Testing view runs tests, shows a diff, updates a snapshot and shows coverage", async () => {
  const { page, folder, open, command, goTo, editor, screenshot } = await openEditor({
    files: { "list.bnf": GRAMMAR, "pair.txt": "true", [SNAPSHOT]: STALE },
    settings: { "testing.automaticallyOpenPeekView": "never", "testing.automaticallyOpenTestResults": "neverOpen" },
  });
  const row = (name) => page.locator(".test-explorer .monaco-list-row", { hasText: name }).first();
  const hasState = (name, state) => row(name).locator(`.codicon-testing-${state}-icon`).first().waitFor();
  await open("list.bnf");
  await page.locator(".codelens-decoration a", { hasText: "1/2 examples pass" }).waitFor();
  await editor("list.bnf").locator(".squiggly-warning").waitFor();

  await command("Testing: Focus on Test Explorer View");
  await row("list.bnf")
    .locator(".monaco-tl-twistie")
    .click({ modifiers: ["Alt"] });
  await row("list.bnf").hover();
  await row("list.bnf").getByRole("button", { name: "Run Test", exact: true }).click();
  await hasState('@accept "12"', "passed");
  await hasState('@accept "1.5"', "failed");
  await hasState("pair.txt", "failed");
  await screenshot("testing-results");

  await row("pair.txt").click();
  await page.locator(".monaco-diff-editor .line-insert").first().waitFor();

  const update = page.getByText("Update Snapshot").first();
  await update.waitFor();
  await screenshot("testing-diff");
  await update.click();
  await hasState("pair.txt", "passed");
  expect(readFileSync(join(folder, SNAPSHOT), "utf8")).toContain('literal "true"');

  await command("Test: Run All Tests with Coverage");
  await page.locator(".test-coverage-list-item", { hasText: "list.bnf" }).first().waitFor();
  await open("list.bnf");
  await command("Test: Toggle Inline Coverage");
  const missed = editor("list.bnf").locator(".coverage-deco-inline.coverage-deco-miss");
  await missed.first().waitFor();
  await screenshot("testing-coverage");

  await goTo("list.bnf", 6, 31);
  await command("BNF: Generate Samples");
  await page.getByText("Samples for value").waitFor();
  await page.locator(".quick-input-list .monaco-list-row", { hasText: '"false"' }).click();
  await screenshot("generate-samples");
  await page.keyboard.press("Enter");
  await row('@accept "false"').waitFor();

  await open("pair.txt");
  await page.keyboard.press("Control+End");
  await page.keyboard.type(",fa");
  await page.keyboard.press("Control+Space");
  await soon(async () =>
    expect(await page.locator(".suggest-widget .monaco-list-row").first().innerText()).toMatch(/false/),
  );
  await screenshot("sample-completion");
});
