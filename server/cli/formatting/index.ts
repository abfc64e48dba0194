import type { AddCommand } from "../command.js";

export const formattingCommands: readonly AddCommand[] = [];
