import { Job } from "../workspace/job.js";
import { collect, type Feature } from "./feature.js";

export const completion: Feature = {
  capabilities: { completionProvider: { triggerCharacters: ["@", "\\"] } },

  start(server): void {
    server.connection.onCompletion((params, token) => {
      const context = { ...server, job: new Job(token) };
      return collect(context, (feature) => feature.completions?.(params, context));
    });
  },
};
