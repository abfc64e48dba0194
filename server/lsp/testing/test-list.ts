import { setTimeout as delay } from "node:timers/promises";
import { FOLLOW_TESTS, type GrammarTests, TESTS_FOUND } from "../../protocol/testing.js";
import { suiteOf } from "../../testing/suite.js";
import { keyOf, uriOf } from "../../workspace/uris.js";
import type { Change, GrammarFile } from "../../workspace/workspace.js";
import type { Feature, Server } from "../feature.js";

const PAUSE_MS = 200;

/** Tells the extension which tests there are, once it asks, and keeps that up to date. */
export const testList: Feature = {
  start(server): void {
    server.connection.onNotification(FOLLOW_TESTS, () => {
      const lister = new Lister(server);
      server.workspace.onChange((change) => lister.follow(change));
      lister.follow({});
    });
  },
};

class Lister {
  /** No URI stands for anything at all. */
  private readonly changes = new Set<string | undefined>();
  /** The grammars that the extension has been told have tests. */
  private readonly listed = new Set<string>();
  private isBusy = false;

  constructor(private readonly server: Server) {}

  follow({ uri, isOnDisk }: Change): void {
    const isTypingInSample = uri && !isOnDisk && !this.server.workspace.isGrammar(uri) && !this.listed.has(keyOf(uri));
    if (isTypingInSample) return;
    this.changes.add(uri);
    if (!this.isBusy) this.server.background(() => this.catchUp());
  }

  private async catchUp(): Promise<void> {
    const { workspace, connection } = this.server;
    this.isBusy = true;
    try {
      while (this.changes.size > 0) {
        await delay(PAUSE_MS);
        await workspace.scanned;
        for (const uri of this.takeAffected()) {
          const file = workspace.grammar(uri);
          const rules = file ? await rulesOf(file) : [];
          if (rules.length > 0) this.listed.add(uri);
          else if (!this.listed.delete(uri)) continue;
          await connection.sendNotification(TESTS_FOUND, { uri, rules } satisfies GrammarTests);
        }
      }
    } finally {
      this.isBusy = false;
    }
  }

  private takeAffected(): Set<string> {
    const { workspace } = this.server;
    const uris = [...this.changes];
    this.changes.clear();
    const named = uris.flatMap((uri) => (uri && workspace.isGrammar(uri) ? keyOf(uri) : []));
    if (named.length === uris.length) return new Set(named);
    // Any other file or folder may be, or hold, a sample of any grammar.
    return new Set([...named, ...this.listed, ...workspace.allGrammars().map(({ uri }) => keyOf(uri))]);
  }
}

async function rulesOf({ grammar, path, uri }: GrammarFile): Promise<GrammarTests["rules"]> {
  const rules = new Map<string, GrammarTests["rules"][number]>();
  for (const { id, name: label, rule, tag, sample, shouldMatch } of (await suiteOf(grammar, path)).tests) {
    const entry = rules.get(rule.name) ?? { name: rule.name, range: grammar.lines.rangeOf(rule), tests: [] };
    rules.set(rule.name, entry);
    const place = sample ? { uri: uriOf(sample.path) } : { uri, range: grammar.lines.rangeOf(tag) };
    entry.tests.push({ id, label, ...place, hasSnapshot: sample !== undefined && shouldMatch });
  }
  return [...rules.values()];
}
