import { VALUE_LIMITS } from "../kernel/limits";
export const LIMITS = {
  ...VALUE_LIMITS,
  programCharacters: 1_000_000,
  /** A written derivation that is only checked. */
  writtenCharacters: 20_000_000,
  ruleFileCharacters: 200_000,
  ruleLineCharacters: 1_000,
  nesting: 2_000,
  keptDigits: 500_000_000,
  tabBytes: 1_200_000_000,
  /** Of an output in a summary, which cannot name its shared parts. */
  valueCharacters: 10_000_000,
  /** The goals in a derivation that needs a guess. */
  searchedGoals: 200_000,
  /** Rule applications in a LaTeX document or a picture, in a Beamer frame, and in a Coq proof. */
  exportedNodes: 5_000,
  frameNodes: 100,
  provedNodes: 20_000,
  exerciseSteps: 2_000,
  exerciseDepth: 400,
  stepsAside: 10_000,
  linkBytes: 4_000_000,
  lessonCharacters: 500_000,
  lessonParts: 200,
  /** Rule applications of one derivation in a lesson's handout. */
  handoutNodes: 600,
  /** A file to be marked, which may be a zip. */
  markedBytes: 400_000_000,
  zipFiles: 10_000,
  unpackedBytes: 2_000_000_000,
  /** A file in a zip, unpacked. If that is a zip itself, this is all that it may hold. */
  packedFileBytes: 20_000_000,
  innerZipFiles: 200,
  /** A file with more is read as one derivation, and so refused. */
  writtenAnswers: 1000,
} as const;
