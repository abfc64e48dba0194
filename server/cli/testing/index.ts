import type { AddCommand } from "../command.js";

export const testingCommands: readonly AddCommand[] = [];
