import type { AddCommand } from "../command.js";

export const diagramCommands: readonly AddCommand[] = [];
