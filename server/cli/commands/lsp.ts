import { type Command, Option } from "commander";
import { plainCommand } from "../command.js";

export function lspCommand(program: Command): void {
  plainCommand(program, "lsp", "Serve the Language Server Protocol on standard input and output.", "bnf lsp --stdio")
    .option("--stdio", "accepted for the editors that pass it")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => {
      const { serve } = await import("../../lsp/serve.js");
      serve(process.stdin, process.stdout);
    });
}
