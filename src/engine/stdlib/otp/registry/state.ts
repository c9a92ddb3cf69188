// What a running registry holds, and the processes that stand for it.

import { show } from "../../../print";
import { type Process, type Task, argumentError, currentProcess, library, perWorld } from "../../../runtime";
import * as is from "../../../runtime/checks";
import {
  type Atom,
  type Term,
  type TermMap,
  type Tuple,
  alias,
  atom,
  atomMap,
  compareExactly,
  equals,
  keyword,
  list,
  okTuple,
  tuple,
  tupleItems,
} from "../../../term";
import { registeredAs } from "../../signals/signals";
import { Rows } from "../ets/rows";
import { SortedStore } from "../ets/sorted-store";
import { passiveCallbacks } from "../server/passive";
import { startServer } from "../server/start";
import { OrderedSupervision } from "../supervision/ordered";
import { startSupervisor } from "../supervision/server";

const registries = perWorld(() => new Map<Term, Registry>());

export const UNIQUE = atom("unique");

/** A row is `{key, pid, value}`. */
export const pidIn = (row: Tuple): Process => row.items[1] as Process;

export class Registry {
  readonly rows = new Rows("duplicate_bag");
  /** Who holds each key of `Registry.lock/3`, and then who waits for it. */
  readonly locks = new SortedStore<{ member: Process; turn: Term }[]>(compareExactly);
  private readonly keysByPid = new Map<Process, Term[]>();

  constructor(
    readonly name: Atom,
    readonly kind: Term,
    private readonly partitions: readonly Atom[],
    private readonly listeners: readonly Term[],
    public meta: TermMap,
  ) {}

  get isUnique(): boolean {
    return this.kind === UNIQUE;
  }

  /** Whether the entries under one key may lie in several partitions. */
  get spreadsKeys(): boolean {
    return this.partitions.length > 1 && tupleItems(this.kind, 2)?.[1] === atom("pid");
  }

  /** Oldest first, with a key once for each of its entries. */
  keysOf(member: Process): readonly Term[] {
    return this.keysByPid.get(member) ?? [];
  }

  /** Returns the partition, to which the member is now linked. */
  register(member: Process, key: Term, value: Term): Process {
    const partition = this.partitionOf(member);
    member.link(partition);
    // The partitions restart together, and start empty.
    partition.watchers.set(this.rows, () => {
      this.rows.clear();
      this.keysByPid.clear();
    });
    this.rows.insert(tuple(key, member, value));
    if (!this.keysByPid.has(member)) this.keysByPid.set(member, []);
    this.keysByPid.get(member)!.push(key);
    member.watchers.set(this, () => {
      for (const key of new Set(this.keysOf(member))) this.rows.remove(key, (row) => pidIn(row) === member);
      this.keysByPid.delete(member);
    });
    this.announce(tuple(atom("register"), this.name, key, member, value));
    return partition;
  }

  unregister(member: Process, key: Term, doomed: (row: Tuple) => boolean = () => true): void {
    const before = this.rows.size;
    this.rows.remove(key, (row) => pidIn(row) === member && doomed(row));
    let removed = before - this.rows.size;
    const keys = this.keysOf(member).filter((other) => !equals(other, key) || removed-- <= 0);
    this.keysByPid.set(member, keys);
    if (keys.length === 0) member.unlink(this.partitionOf(member));
    if (!keys.some((other) => equals(other, key)))
      this.announce(tuple(atom("unregister"), this.name, key, member));
  }

  start(): Task {
    const module = alias("Registry.Supervisor");
    const children = this.partitions.map((id) =>
      atomMap({ id, start: tuple(alias("Registry.Partition"), atom("start_link"), list([id])) }),
    );
    const init = (): Term => {
      const running = registries();
      running.set(this.name, this);
      currentProcess().watchers.set(this, () => running.delete(this.name));
      return okTuple(tuple(atomMap({ strategy: atom("one_for_all") }), list(children)));
    };
    return startSupervisor(() => new OrderedSupervision(module), module, init, keyword({ name: this.name }));
  }

  private partitionOf(member: Process): Process {
    const partition = registeredAs(this.partitions[member.id % this.partitions.length]);
    if (!partition) throw unknownRegistry(this.name);
    return partition;
  }

  private announce(event: Term): void {
    for (const listener of this.listeners) registeredAs(listener)?.send(event);
  }
}

const unknownRegistry = (name: Term) => argumentError(`unknown registry: ${show(name)}`);

export const isRegistry = is.check<Registry>("", (name) => {
  if (!is.atom.accept(name)) return undefined;
  const registry = registries().get(name);
  if (!registry) throw unknownRegistry(name);
  return registry;
});

// Members are linked to a partition so that they end with the registry.
const partition = library("Registry.Partition", "");
partition.def("start_link(name)", [is.atom], "", (name) =>
  startServer(
    passiveCallbacks(
      tuple(partition.module.name, atom("init"), 1),
      () => (currentProcess().trapsExits = true),
    ),
    keyword({ name }),
    true,
  ),
);

export const entryOf = ({ items }: Tuple): Term => tuple(items[1], items[2]);
