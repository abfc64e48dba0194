import type { Host } from "../host.js";

export function activateTesting(_host: Host): void {}
