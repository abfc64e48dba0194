import type { Feature } from "../feature.js";
import { coverAction } from "./cover-action.js";
import { generatedSamples } from "./generated-samples.js";
import { liveExamples } from "./live-examples.js";
import { sampleCompletion } from "./sample-completion.js";
import { testList } from "./test-list.js";
import { testRuns } from "./test-runs.js";

export const testingFeatures: readonly Feature[] = [
  liveExamples,
  generatedSamples,
  coverAction,
  sampleCompletion,
  testList,
  testRuns,
];
