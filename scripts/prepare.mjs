// Builds after an install. For a global install, npm runs this without having installed the tools that it needs.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT } from "./tools.mjs";

if (!existsSync(join(ROOT, "node_modules", "esbuild"))) {
  npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--global=false", "--prefix", ROOT);
}
await import("./build.mjs");
