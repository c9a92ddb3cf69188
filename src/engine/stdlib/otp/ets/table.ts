// A table's identity: its name, its owner, and who may use it.

import { Process, badArgument, currentProcess, perWorld } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { Atom, NONE, Reference, TRUE, type Term, Tuple, atom, tuple } from "../../../term";
import { Rows, type TableType } from "./rows";

export const tables = perWorld(() => ({ all: new Set<Table>(), named: new Map<Term, Table>() }));

export class Table extends Reference {
  readonly rows: Rows;
  owner = currentProcess();
  access: "public" | "protected" | "private" = "protected";
  isNamed = false;
  isFixed = false;
  heir: { readonly pid: Process; readonly data?: Term } | undefined;
  /** Options that tune the BEAM's tables, kept for `:ets.info`. */
  readonly tuning = new Map<string, Term>();
  private readonly registry = tables();

  constructor(
    public name: Atom,
    options: readonly Term[],
  ) {
    super();
    let [type, keyPosition]: [TableType, number] = ["set", 1];
    for (const option of options) {
      const [key, value] = option instanceof Tuple ? option.items : [];
      const position = key === atom("keypos") ? is.positive.accept(value) : undefined;
      const givenType = is.oneOf("set", "ordered_set", "bag", "duplicate_bag").accept(option);
      if (position) keyPosition = position;
      else if (givenType) type = givenType;
      else if (!this.setOption(option)) throw badArgument(2, "invalid options");
    }
    this.rows = new Rows(type, keyPosition - 1);
    if (this.isNamed) this.claim(name, 1);
    this.registry.all.add(this);
    this.watchOwner();
  }

  /** How Elixir code refers to it. */
  get identifier(): Term {
    return this.isNamed ? this.name : this;
  }

  get exists(): boolean {
    return this.registry.all.has(this);
  }

  /** Whether it is a valid `{:heir, ...}` option. */
  setHeir(option: Term): boolean {
    const [key, pid, data] = option instanceof Tuple ? option.items : [];
    if (key !== atom("heir") || (pid !== NONE && !(pid instanceof Process))) return false;
    this.heir = pid instanceof Process ? { pid, data } : undefined;
    return true;
  }

  rename(name: Atom): void {
    if (this.isNamed) {
      this.claim(name, 2);
      this.registry.named.delete(this.name);
    }
    this.name = name;
  }

  /** Without `data`, the receiver is not told. */
  transfer(receiver: Process, data?: Term): void {
    const giver = this.owner;
    this.leaveOwner();
    this.owner = receiver;
    this.watchOwner();
    if (data !== undefined) receiver.send(tuple(atom("ETS-TRANSFER"), this.identifier, giver, data));
  }

  drop(): void {
    this.leaveOwner();
    this.registry.all.delete(this);
    if (this.isNamed) this.registry.named.delete(this.name);
    this.rows.clear();
  }

  private setOption(option: Term): boolean {
    const access = is.oneOf("public", "protected", "private").accept(option);
    const [key, value] = option instanceof Tuple ? option.items : [option, TRUE];
    const tuning = is
      .oneOf("read_concurrency", "write_concurrency", "decentralized_counters", "compressed")
      .accept(key);
    if (access) this.access = access;
    else if (option === atom("named_table")) this.isNamed = true;
    else if (tuning && value instanceof Atom) this.tuning.set(tuning, value);
    else return this.setHeir(option);
    return true;
  }

  private claim(name: Atom, position: number): void {
    if (this.registry.named.has(name)) throw badArgument(position, "table name already exists");
    this.registry.named.set(name, this);
  }

  private leaveOwner(): void {
    this.owner.watchers.delete(this);
  }

  private watchOwner(): void {
    this.owner.watchers.set(this, () =>
      this.heir?.pid.alive ? this.transfer(this.heir.pid, this.heir.data) : this.drop(),
    );
  }
}

/** `undefined` for a table that is gone. */
export function findTable(term: Term): Table | undefined {
  if (term instanceof Table) return term.exists ? term : undefined;
  if (term instanceof Atom) return tables().named.get(term);
  throw badArgument(
    1,
    term instanceof Reference ? "not a valid table identifier" : "not an atom or a table identifier",
  );
}

const tableCheck = (isOpen: (table: Table) => boolean): is.Check<Table> =>
  is.check("", (term) => {
    const table = findTable(term);
    if (!table) throw badArgument(1, "the table identifier does not refer to an existing ETS table");
    if (isOpen(table) || table.owner === currentProcess()) return table;
    throw badArgument(1, "the table identifier refers to an ETS table with insufficient access rights");
  });

export const readable = tableCheck(({ access }) => access !== "private");
export const writable = tableCheck(({ access }) => access === "public");
export const owned = tableCheck(() => false);
