import junit from "junit-report-builder";
import { diffOf, fileOf, type SuiteResult } from "./results.js";

/** A suite for each grammar and a case for each test. An error in a grammar is a case too, since it fails the run. */
export function asJunit(results: readonly SuiteResult[]): string {
  const builder = junit.newBuilder();
  for (const { suite, outcomes } of results) {
    const errors = suite.problems.filter(({ severity }) => severity === "error");
    if (outcomes.length + errors.length === 0) continue;
    const duration = outcomes.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
    const element = builder.testSuite().name(suite.name).time(inSeconds(duration));
    for (const { code, start, message } of errors) {
      const name = `${code} at ${suite.grammar.lines.label(start)}`;
      element.testCase().className(suite.name).name(name).file(suite.name).error(message, code);
    }
    for (const outcome of outcomes) {
      const { test, failure, milliseconds } = outcome;
      const file = fileOf(suite, outcome);
      const testCase = element.testCase().className(`${suite.name} ${test.rule.name}`).name(test.name).file(file);
      testCase.time(inSeconds(milliseconds));
      if (!failure) continue;
      const place = failure.place ? `${file}:${failure.place.lines.label(failure.place.span.start)}` : file;
      const details = [`${place}: ${failure.message}`, diffOf(outcome)].filter(Boolean).join("\n");
      testCase.stacktrace(details).failure(failure.message);
    }
  }
  return `${builder.build()}\n`;
}

function inSeconds(milliseconds: number): number {
  return Math.round(milliseconds) / 1000;
}
