import type { AddCommand } from "../command.js";

export const explainingCommands: readonly AddCommand[] = [];
