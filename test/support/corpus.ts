// Real grammars, read where they lie. BNF_CORPUS names their folder.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const CORPUS = resolve(process.env.BNF_CORPUS ?? join(import.meta.dirname, "../../../shared/corpus"));

export function readCorpus(path) {
  return readFileSync(join(CORPUS, path), "utf8");
}

export function corpusGrammars() {
  const names = readdirSync(CORPUS).filter((name) => existsSync(join(CORPUS, name, "grammar.bnf")));
  return names.map((name) => ({
    name,
    text: readCorpus(`${name}/grammar.bnf`),
    samples: readdirSync(join(CORPUS, name, "samples")).map((file) => ({
      file,
      entry: name.startsWith("sequelize") ? file.split(".")[0] : "program",
      text: readCorpus(`${name}/samples/${file}`),
    })),
  }));
}
