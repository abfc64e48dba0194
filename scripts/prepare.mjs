// Builds after an install. For a global install, npm runs this without having installed the tools that it needs.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT } from "./tools.mjs";

// From a git URL, npm would report success and leave a link to its temporary clone, which it then deletes.
const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global: isGlobal, npm_config_install_links: copies } = process.env;
if (isFromGit && isGlobal === "true" && copies !== "true") {
  console.error("A global install from a git URL needs the option --install-links.");
  process.exit(1);
}

if (!existsSync(join(ROOT, "node_modules", "esbuild"))) {
  npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--global=false", "--prefix", ROOT);
}
await import("./build.mjs");
