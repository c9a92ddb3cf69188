// Readers for what arrives over a room's socket. Each throws a FormatError for what the protocol does not allow.
import {
  count,
  fields,
  flag,
  listOf,
  oneOf,
  optional,
  parseFields,
  type Reader,
  text,
} from "../reading/fields";
import { FormatError } from "../reading/fields";
import {
  type ClientMessage,
  type Help,
  type LearnerChange,
  LIMITS,
  type Pass,
  type Refusal,
  REFUSALS,
  type ServerMessage,
  type Splice,
  STAGE_PARTS,
  type StageChange,
} from "./protocol";

const textUpTo =
  (limit: number): Reader<string> =>
  (value, name) => {
    if (text(value, name).length > limit) throw new FormatError(`"${name}" is longer than ${limit}.`);
    return text(value, name);
  };

const task = textUpTo(LIMITS.task);
const report = textUpTo(LIMITS.report);
const list = listOf((item: unknown) => item);

const splice: Reader<Splice | null> = (value, name) => {
  if (value === null) return null;
  const [head, middle, tail] = list(value, name);
  return [count(head, name), text(middle, name), count(tail, name)];
};

const stageChange: Reader<StageChange> = (value, name) =>
  Object.assign({}, ...STAGE_PARTS.map((part) => optional(fields(value, name), part, splice)));

const help: Reader<Help> = (value, name) => {
  const found = fields(value, name);
  return {
    askedAt: count(found.askedAt, "askedAt"),
    source: report(found.source, "source"),
    ...optional(found, "cell", count),
    ...optional(found, "task", task),
  };
};

const taskAndReport: Reader<[string, string]> = (value, name) => {
  const pair = list(value, name);
  return [task(pair[0], "task"), report(pair[1], "report")];
};

export const learnerChange: Reader<LearnerChange> = (value, name) => {
  const found = fields(value, name);
  return {
    id: text(found.id, "id"),
    name: text(found.name, "name"),
    online: flag(found.online ?? false, "online"),
    ...optional(found, "help", help),
    reports: listOf(taskAndReport)(found.reports, "reports"),
  };
};

export function readClientMessage(json: string): ClientMessage {
  const found = parseFields(json);
  const type = oneOf(
    "lead",
    "join",
    "stage",
    "helped",
    "remove",
    "report",
    "help",
    "ping",
  )(found.type, "type");
  switch (type) {
    case "lead":
      return { type, version: count(found.version, "version"), key: text(found.key, "key") };
    case "join":
      return {
        type,
        version: count(found.version, "version"),
        token: text(found.token, "token"),
        name: text(found.name, "name"),
      };
    case "stage":
      return { type, change: stageChange(found.change, "change") };
    case "helped":
      return { type, learner: text(found.learner, "learner"), askedAt: count(found.askedAt, "askedAt") };
    case "remove":
      return { type, learner: text(found.learner, "learner") };
    case "report":
      return { type, task: task(found.task, "task"), report: report(found.report, "report") };
    case "help":
      return { type, ...optional(found, "help", help) };
    case "ping":
      return { type };
  }
}

export function readServerMessage(json: string): ServerMessage {
  const found = parseFields(json);
  const type = oneOf("welcome", "stage", "learners", "teachers", "refused", "pong")(found.type, "type");
  switch (type) {
    case "welcome":
      return { type, address: text(found.address, "address") };
    case "stage":
      return { type, change: stageChange(found.change, "change") };
    case "learners":
      return {
        type,
        changed: listOf(learnerChange)(found.changed, "changed"),
        gone: listOf(text)(found.gone, "gone"),
      };
    case "teachers":
      return { type, count: count(found.count, "count") };
    case "refused":
      return { type, cause: oneOf(...(Object.keys(REFUSALS) as Refusal[]))(found.cause, "cause") };
    case "pong":
      return { type, saving: flag(found.saving, "saving") };
  }
}

export function readPass(json: string): Pass {
  const found = parseFields(json);
  return { room: text(found.room, "room"), pass: text(found.pass, "pass") };
}
