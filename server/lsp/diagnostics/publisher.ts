import { type Diagnostic, DiagnosticSeverity, type Range } from "vscode-languageserver";
import { Job } from "../../workspace/job.js";
import { keyOf } from "../../workspace/uris.js";
import type { Change } from "../../workspace/workspace.js";
import type { Report, Server } from "../feature.js";
import { GrammarChecker } from "./grammar-checker.js";
import { checkSample } from "./sample-checker.js";

/** An editor shows no more than this anyway, and a file of noise can give a million. */
const MOST_DIAGNOSTICS = 1000;

interface Entry {
  uri: string;
  job: Job;
  done: Promise<void>;
  /** For the text as it is now. */
  reports: Report[];
  /** The last message, to avoid sending it twice. */
  sent: string | undefined;
  checker: GrammarChecker;
}

/** Keeps one job going for each open document. A change cancels it, so a stale result is never published. */
export class Publisher {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly server: Server) {
    server.workspace.onChange((change) => this.refresh(change));
  }

  /** An error in a grammar is answered for at once. Other fixes come from the slower checks, which are waited for. */
  async reportsFor(uri: string, isWanted: (range: Range) => boolean): Promise<Report[]> {
    const entry = this.entries.get(keyOf(uri));
    const wanted = (): Report[] => entry?.reports.filter(({ diagnostic }) => isWanted(diagnostic.range)) ?? [];
    const hasError = wanted().some(({ diagnostic }) => diagnostic.severity === DiagnosticSeverity.Error);
    if (!hasError || !this.server.workspace.isGrammar(uri)) await entry?.done;
    return wanted();
  }

  private refresh({ uri, isOnDisk }: Change): void {
    const { workspace, connection } = this.server;
    const key = uri && keyOf(uri);
    const closed = key && !workspace.document(key) ? this.entries.get(key) : undefined;
    if (key && closed) {
      closed.job.cancel();
      this.entries.delete(key);
      if (closed.sent) void connection.sendDiagnostics({ uri: closed.uri, diagnostics: [] });
    }
    const affectsSamples = !uri || closed !== undefined || workspace.isGrammar(uri);
    for (const document of workspace.documents()) {
      const isGrammar = workspace.isGrammar(document.uri);
      // A file that comes or goes can change whether a grammar's globs name anything.
      const isAffected = isGrammar ? !uri || isOnDisk : affectsSamples;
      if (isAffected || keyOf(document.uri) === key) this.restart(document.uri);
    }
  }

  private restart(uri: string): void {
    const job = new Job();
    const previous = this.entries.get(keyOf(uri));
    previous?.job.cancel();
    const checker = previous?.checker ?? new GrammarChecker();
    const entry: Entry = { uri, job, done: Promise.resolve(), reports: [], sent: previous?.sent, checker };
    this.entries.set(keyOf(uri), entry);
    entry.done = this.check(entry).catch((fault) => this.server.background(() => Promise.reject(fault)));
  }

  private async check(entry: Entry): Promise<void> {
    const context = { ...this.server, job: entry.job };
    const publish = (reports: Report[]): Promise<void> => this.publish(entry, reports);
    await entry.job.giveWay();
    const file = context.workspace.grammar(entry.uri);
    if (file) await entry.checker.check(file, context, publish);
    else await checkSample(entry.uri, context, publish, entry.sent !== undefined);
  }

  private async publish(entry: Entry, reports: Report[]): Promise<void> {
    entry.job.throwIfCancelled();
    const { uri } = entry;
    entry.reports = reports.slice(0, MOST_DIAGNOSTICS);
    const diagnostics = entry.reports.map(({ diagnostic }) => this.trimmed(diagnostic));
    const params = { uri, version: this.server.workspace.document(uri)?.version, diagnostics };
    const message = JSON.stringify(params);
    if (message === entry.sent) return;
    entry.sent = message;
    // Waiting for the write keeps the slower checks from running ahead of it.
    await this.server.connection.sendDiagnostics(params);
  }

  private trimmed(diagnostic: Diagnostic): Diagnostic {
    const can = this.server.client.capabilities.textDocument?.publishDiagnostics;
    return {
      ...diagnostic,
      relatedInformation: can?.relatedInformation === false ? undefined : diagnostic.relatedInformation,
      tags: can?.tagSupport?.valueSet?.length === 0 ? undefined : diagnostic.tags,
    };
  }
}
