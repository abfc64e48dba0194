// A client of the built debug adapter.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import { onTestFinished } from "vitest";
import { CLI, makeFolder } from "./folder.js";

/** The adapter runs in a new folder with `files`, and has been initialized. */
export async function startAdapter(files, initialize = {}) {
  const folder = makeFolder(files);
  const child = spawn(process.execPath, [CLI, "dap"], { cwd: folder, stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(child, "exit");
  onTestFinished(() => void child.kill());
  const client = new DebugClient("", "", "bnf");
  client.connect(child.stdout, child.stdin);
  const events = [];
  for (const name of ["output", "breakpoint", "exited", "bnf/samplePosition"]) {
    client.on(name, (event) => events.push(event));
  }
  const request = async (command, args = {}) => (await client.send(command, { threadId: 1, ...args })).body;
  const path = (name) => join(folder, name);
  const nextHalt = () =>
    new Promise((resolve) => {
      const hear = ({ event, body }) => {
        client.off("stopped", hear).off("terminated", hear);
        resolve(event === "stopped" ? body : "terminated");
      };
      client.on("stopped", hear).on("terminated", hear);
    });
  const [capabilities] = await Promise.all([
    request("initialize", { adapterID: "bnf", ...initialize }),
    once(client, "initialized"),
  ]);

  const adapter = {
    client,
    child,
    exited,
    capabilities,
    path,
    request,
    bodies: (name) => events.filter(({ event }) => event === name).map(({ body }) => body),
    output: () => adapter.bodies("output").reduce((text, { output }) => text + output, ""),
    launch: (more = {}) => request("launch", { grammar: path("g.bnf"), sample: path("s.txt"), ...more }),
    setBreakpoints: async (name, ...breakpoints) =>
      (await request("setBreakpoints", { source: { path: path(name) }, breakpoints })).breakpoints,
    /** Sends a request, and gives the body of the stop that follows, or "terminated". */
    move: async (command, args) => (await Promise.all([nextHalt(), request(command, args)]))[0],
    stack: async () =>
      (await request("stackTrace")).stackFrames.map(({ name, line, column }) => `${name} ${line}:${column}`),
    variables: async ({ variablesReference }, page = {}) =>
      (await request("variables", { variablesReference, ...page })).variables,
    async scope(name, frame = 0) {
      const { stackFrames } = await request("stackTrace", { startFrame: frame, levels: 1 });
      return (await request("scopes", { frameId: stackFrames[0].id })).scopes.find((scope) => scope.name === name);
    },
    async values(scopeName = "Parse", frame = 0) {
      const variables = await adapter.variables(await adapter.scope(scopeName, frame));
      return Object.fromEntries(variables.map(({ name, value }) => [name, value]));
    },
  };
  return adapter;
}
