import type { AddCommand } from "../command.js";
import { generateCommand } from "./generate.js";
import { testCommand } from "./test.js";

export const testingCommands: readonly AddCommand[] = [testCommand, generateCommand];
