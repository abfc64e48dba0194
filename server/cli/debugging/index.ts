import type { AddCommand } from "../command.js";
import { dapCommand } from "./dap.js";
import { profileCommand } from "./profile.js";

export const debuggingCommands: readonly AddCommand[] = [profileCommand, dapCommand];
