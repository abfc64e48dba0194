// Lets `npm start` and `npm test` work on a fresh clone.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT } from "./tools.mjs";

// An install ends with a build.
if (existsSync(join(ROOT, "node_modules", ".package-lock.json"))) npm("run", "--silent", "build");
else npm("ci", "--include=dev", "--no-audit", "--no-fund");
