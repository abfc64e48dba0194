import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { CLI, makeFolder, ROOT } from "../support/folder.js";

const SCENARIO = `
local function messages()
  vim.wait(30000, function() return #vim.diagnostic.get(0) > 0 end)
  return vim.tbl_map(function(diagnostic) return diagnostic.message end, vim.diagnostic.get(0))
end
local seen = {}
vim.cmd("edit samples/a.txt")
seen.sample = messages()
vim.cmd("edit g.bnf")
seen.grammar = messages()

vim.api.nvim_win_set_cursor(0, { 2, 13 })
local hovers = vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(), 30000)
seen.hover = hovers[1].result.contents.value
vim.lsp.buf.rename("term")
vim.wait(30000, function() return vim.bo.modified end)
seen.lines = vim.api.nvim_buf_get_lines(0, 1, 3, true)
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
`;

test("with the documented set-up, Neovim gets diagnostics, hover and rename", () => {
  const setUp = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1];
  const cwd = makeFolder({
    "init.lua": setUp,
    "scenario.lua": SCENARIO,
    "g.bnf": '# @samples samples/*\nprogram ::= word "😀" word ;\nword ::= "a"->"z"+ ;\nother ::= missing ;\n',
    "samples/a.txt": "ab?",
  });
  symlinkSync(CLI, join(cwd, "bnf"));
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH, XDG_CACHE_HOME: cwd, XDG_DATA_HOME: cwd };
  const args = ["--headless", "-n", "-u", "init.lua", "-c", "luafile scenario.lua", "-c", "qall!"];
  execFileSync("nvim", args, { cwd, env, timeout: 150_000 });

  expect(JSON.parse(readFileSync(join(cwd, "seen.json"), "utf8"))).toEqual({
    sample: [expect.stringContaining('Expected "😀"')],
    grammar: expect.arrayContaining([expect.stringContaining("missing is not defined")]),
    hover: expect.stringContaining("Cannot be empty"),
    lines: ['program ::= term "😀" term ;', 'term ::= "a"->"z"+ ;'],
  });
});
