// A room's file is JSON: `{format, version, key, stage, removed, learners}`, with a line for each learner.
import { learnerChange } from "../../room/messages";
import { type Stage, STAGE_PARTS } from "../../room/protocol";
import { count, fields, listOf, oneOf, optional, parseFields, type Reader, text } from "../../reading/fields";
import { FormatError } from "../../reading/fields";
import type { Member, RoomState } from "./room";

const FORMAT = "blue-playground-room";
const VERSION = 1;

/** In pieces, so that a full room is never one string, and writing it holds up nobody. */
export function* writeRoom({ key, stage, removed, learners }: RoomState): Generator<string> {
  yield `${JSON.stringify({ format: FORMAT, version: VERSION, key, stage, removed }).slice(0, -1)},"learners":[`;
  for (const [index, { online, reports, ...learner }] of learners.entries())
    yield `${index === 0 ? "" : ","}\n${JSON.stringify({ ...learner, reports: [...reports] })}`;
  yield "\n]}\n";
}

const stage: Reader<Stage> = (value, name) =>
  Object.assign({}, ...STAGE_PARTS.map((part) => optional(fields(value, name), part, text)));

const member: Reader<Member> = (value, name) => {
  const { reports, ...learner } = learnerChange(value, name);
  return { ...learner, ...optional(fields(value, name), "helped", count), reports: new Map(reports) };
};

/** Throws a FormatError that names the cause. */
export function readRoom(json: string): RoomState {
  const found = parseFields(json);
  oneOf(FORMAT)(found.format, "format");
  if (count(found.version, "version") > VERSION)
    throw new FormatError("It was made by a newer Blue Playground. Update this one to open it.");
  const key = text(found.key, "key");
  if (!/^[0-9a-f]{32}$/.test(key)) throw new FormatError(`"key" must be 32 hexadecimal digits.`);
  return {
    key,
    stage: stage(found.stage, "stage"),
    removed: listOf(text)(found.removed, "removed"),
    learners: listOf(member)(found.learners, "learners"),
  };
}
