import type { AddCommand } from "../command.js";
import { explainCommand } from "./explain.js";
import { readingsCommand } from "./readings.js";

export const explainingCommands: readonly AddCommand[] = [explainCommand, readingsCommand];
