import type { Host } from "../host.js";

export function activateDebugging(_host: Host): void {}
