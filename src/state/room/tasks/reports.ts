// What a learner's page tells the teacher of one task. Nothing else of their notebook leaves it unasked.
import { LIMITS } from "../../../room/protocol";
import { type Fields, count, flag, optional, parseFields, text } from "../../../reading/fields";
import { FormatError } from "../../../reading/fields";

/** An empty report says that the learner has begun to type. */
export interface Report {
  /** How many of an exercise's checks have failed. */
  readonly failures?: number;
  readonly isSolved?: boolean;
  /** The answer that solved it, or else the one that was checked last. */
  readonly source?: string;
  /** `source` is only the start of a longer answer. */
  readonly isCut?: boolean;
  /** The name of the first test that failed, or what another check found. */
  readonly failed?: string;
  readonly misconception?: string;
  readonly guess?: string;
}

export const MAX_GUESS = 200;
const MAX_SENTENCE = 400;
const MAX_SOURCE = 10_000;

/** What comes from the room is nobody's promise, and what cannot be read counts as absent. */
export function unlessMalformed<Value>(
  json: string | undefined,
  read: (from: Fields) => Value,
): Value | undefined {
  try {
    return json === undefined ? undefined : read(parseFields(json));
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

function shortened(report: Report, sourceLength: number): Report {
  const { source, isCut, failed, misconception, guess } = report;
  return {
    ...report,
    source: source?.slice(0, sourceLength),
    isCut: isCut || (source ?? "").length > sourceLength || undefined,
    failed: failed?.slice(0, MAX_SENTENCE),
    misconception: misconception?.slice(0, MAX_SENTENCE),
    guess: guess?.slice(0, MAX_GUESS),
  };
}

/** Always within the room's limit. */
export function writeReport(report: Report, sourceLength = MAX_SOURCE): string {
  const json = JSON.stringify(shortened(report, sourceLength));
  return json.length <= LIMITS.report ? json : writeReport(report, Math.floor(sourceLength / 2));
}

export const readReport = (json: string | undefined): Report | undefined =>
  unlessMalformed(json, (from) => {
    const report = {
      ...optional(from, "failures", count),
      ...optional(from, "isSolved", flag),
      ...optional(from, "source", text),
      ...optional(from, "isCut", flag),
      ...optional(from, "failed", text),
      ...optional(from, "misconception", text),
      ...optional(from, "guess", text),
    };
    return shortened(report, MAX_SOURCE);
  });
