import type { AddCommand } from "../command.js";

export const debuggingCommands: readonly AddCommand[] = [];
