// Living processes as trees: under their supervisor, or else under an older process that they are linked to.

import { show } from "../../print";
import {
  isCellProcess,
  type Forest,
  type LiveProcesses,
  Process,
  type ProcessDetails,
  type ProcessNode,
  currentWorld,
} from "../../runtime";
import { UNDEFINED } from "../../term";
import { type Table, tables } from "../otp/ets/table";
import { supervisionOf } from "../otp/supervision/of-process";
import type { Child } from "../otp/supervision/specs";
import { type Variables, processName } from "./names";
import { amount, atLength, briefly } from "./printing";

const MAX_NODES = 150;
const MAX_SIBLINGS = 30;
const MAX_LISTED = 20;

/** A process in its place, or a child that is not running. */
interface Branch {
  readonly process: Process | undefined;
  readonly child?: Child;
  readonly above?: Branch;
  readonly below: Branch[];
  /** The processes in it and below it. */
  size: number;
}

const running = ({ pid }: Child): Process | undefined =>
  pid instanceof Process && pid.alive ? pid : undefined;

/** Gives each process one place. It loops, as links can form a chain longer than the native stack. */
function grow(root: Process, placed: Set<Process>, followsLink: (linked: Process) => boolean): Branch {
  const branches: Branch[] = [];
  const add = (process: Process | undefined, above?: Branch, child?: Child): void => {
    if (process && placed.has(process)) return;
    if (process) placed.add(process);
    const branch = { process, child, above, below: [], size: process ? 1 : 0 };
    above?.below.push(branch);
    branches.push(branch);
  };
  add(root);
  for (const branch of branches) {
    if (!branch.process) continue;
    for (const child of supervisionOf(branch.process)?.outline().children ?? [])
      add(running(child), branch, child);
    for (const linked of branch.process.linkedTo()) if (followsLink(linked)) add(linked, branch);
  }
  for (const { above, size } of branches.toReversed()) if (above) above.size += size;
  return branches[0];
}

const isIdleCell = (subject: Process): boolean => isCellProcess(subject) && !subject.recording?.isRunning;

const statusOf = (subject: Process): string =>
  isIdleCell(subject) ? "Waiting for a cell to run" : subject.waiting ? "Waiting" : "Running";

const stateOf = (subject: Process, print: typeof briefly): string | undefined =>
  subject.server && !supervisionOf(subject) ? print(subject.server.getState()) : undefined;

function detailsOf(subject: Process, variables: Variables | undefined): ProcessDetails {
  const links = [...subject.linkedTo()].filter(({ isHidden }) => !isHidden);
  const listed = links.slice(0, MAX_LISTED).map((each) => `${processName(each, variables)} ${show(each)}`);
  if (links.length > MAX_LISTED) listed.push(amount(links.length - MAX_LISTED, "other"));
  return {
    status: `${statusOf(subject)}${subject.trapsExits ? ", and trapping exits" : ""}`,
    place: isIdleCell(subject) ? undefined : currentWorld().sites[subject.site]?.place,
    state: stateOf(subject, atLength),
    messages: subject.messages(MAX_LISTED).map(atLength),
    links: listed.join(", "),
  };
}

const childKeys = new WeakMap<Child, string>();
let lastChildKey = 0;

function keyOf({ process, child }: Branch): string {
  if (!child) return show(process!);
  if (!childKeys.has(child)) childKeys.set(child, `child ${++lastChildKey}`);
  return childKeys.get(child)!;
}

const tableNode = (table: Table): ProcessNode => ({
  key: show(table),
  name: show(table.name),
  role: "table",
  tie: "owned",
  restarts: 0,
  messageCount: 0,
  below: { nodes: [], omitted: 0 },
});

const sizeOf = (branches: readonly Branch[]): number => branches.reduce((sum, { size }) => sum + size, 0);

const standsOut = ({ process, below }: Branch): boolean =>
  below.length > 0 || process?.name !== undefined || (process !== undefined && isCellProcess(process));

/** Those that stand out, and then the newest, which one is likely to be looking for. They keep their order. */
function mostNotable(branches: readonly Branch[], count: number): readonly Branch[] {
  if (branches.length <= count) return branches;
  const chosen = new Set(
    [
      ...branches.filter(standsOut),
      ...branches
        .toReversed()
        .slice(0, count)
        .filter((branch) => !standsOut(branch)),
    ].slice(0, count),
  );
  return branches.filter((branch) => chosen.has(branch));
}

export interface ForestOptions {
  readonly variables?: Variables;
  /** The keys of the nodes that get their details. */
  readonly opened?: readonly string[];
  readonly withTables?: boolean;
}

function draw(roots: readonly Branch[], { variables, opened, withTables }: ForestOptions): Forest {
  let room = MAX_NODES;
  const owned = withTables ? [...tables().all] : [];
  function nodeOf(branch: Branch, below: Forest): ProcessNode {
    const { process, child, above } = branch;
    const [key, supervision] = [keyOf(branch), process && supervisionOf(process)];
    const itsTables = owned.filter(({ owner }) => owner === process).slice(0, MAX_SIBLINGS);
    // Children of one module differ only in their ids.
    const childId = child && child.id !== UNDEFINED && !process?.name ? briefly(child.id) : undefined;
    return {
      key,
      name: childId ?? (process ? processName(process, variables) : "child"),
      pid: process && show(process),
      id: process?.id,
      role: supervision ? "supervisor" : process && isCellProcess(process) ? "cell" : "worker",
      tie: above && (child ? "supervised" : "linked"),
      strategy: supervision?.outline().strategy,
      restarts: (child?.starts ?? 1) - 1,
      state: process && stateOf(process, briefly),
      messageCount: process?.messageCount ?? 0,
      details: process && opened?.includes(key) ? detailsOf(process, variables) : undefined,
      below: { ...below, nodes: [...below.nodes, ...itsTables.map(tableNode)] },
    };
  }
  function forestOf(branches: readonly Branch[]): Forest {
    const shown = mostNotable(branches, Math.min(MAX_SIBLINGS, room));
    room -= shown.length;
    return {
      nodes: shown.map((branch) => nodeOf(branch, forestOf(branch.below))),
      omitted: sizeOf(branches) - sizeOf(shown),
    };
  }
  return forestOf(roots);
}

/** Every process but the engine's own. */
export function liveForest(options: ForestOptions): LiveProcesses {
  const living = [...currentWorld().processes].filter(({ isHidden }) => !isHidden);
  const supervised = new Set(
    living.flatMap((each) => supervisionOf(each)?.outline().children.map(running) ?? []),
  );
  const isFree = (each: Process): boolean => !each.isHidden && !supervised.has(each);
  const [placed, roots] = [new Set<Process>(), [] as Branch[]];
  // Supervisors that supervise each other have no free one above them.
  for (const each of [...living.filter(isFree), ...living])
    if (!placed.has(each)) roots.push(grow(each, placed, isFree));
  return { ...draw(roots, options), total: living.length };
}

export const supervisionTree = (top: Process, options: ForestOptions): Forest =>
  draw([grow(top, new Set(), () => false)], options);
