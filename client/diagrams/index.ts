import type { Host } from "../host.js";

export function activateDiagrams(_host: Host): void {}
