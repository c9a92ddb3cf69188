import { type FunctionName, type Site, registerSite } from "../runtime";
import type { Recursion } from "../syntax";
import type { Slot } from "./ir";
import type { Routine } from "./routine";
import { type Statement, writeFunction } from "./statements";
import type { Unit } from "./unit";

/** Where an expression's value goes: a variable's name, or out of the function. */
export type Destination = string;
export const RETURN: Destination = "return";

/** A function of the compiler that has code inside to compile. Each `yield` gives JavaScript text. */
export type Compiling<Value = void> = Recursion<string, Value>;

/** The bits of `source` from `offset` on. They are cut out only where code needs them as a value. */
interface Tail {
  readonly source: string;
  readonly offset: string;
  /** Read once for all clauses: the size of `source`, and the first byte, which is -1 if there is none. */
  readonly known?: { readonly total: string; readonly byte: string };
}

const MAX_OPEN_BLOCKS = 40;

/** The JavaScript function being written. */
export class Body {
  readonly parameters: string[];
  /** By the operand that stands for each. */
  readonly tails = new Map<string, Tail>();
  /** Slots of enclosing functions that this one reads. It takes their values after its arguments. */
  readonly captured = new Map<Slot, string>();
  /** Inside a guard, the statement that makes it fail. */
  guardExit: string | undefined;
  private readonly names = new Map<Slot, string>();
  private readonly locals: string[] = [];
  private statements: Statement[] = [];
  /** The statements of the blocks around the one being written. */
  private readonly enclosing: Statement[][] = [];

  constructor(
    readonly unit: Unit,
    readonly name: string,
    arity: number,
    /** Whether it spends fuel, and so may pause. */
    readonly metered = true,
    /** The anonymous function that it is, or is a part of. */
    readonly closure?: FunctionName,
  ) {
    this.parameters = Array.from({ length: arity }, () => unit.freshName("v"));
  }

  temporary(): string {
    const name = this.unit.freshName("v");
    this.locals.push(name);
    return name;
  }

  /** A new variable that holds the value of this JavaScript. */
  hold(text: string): string {
    const name = this.temporary();
    this.emit(`${name}=${text};`);
    return name;
  }

  tailOf(source: string, offset: string, known?: Tail["known"]): string {
    const operand = `bitsFrom(${source},${offset})`;
    this.tails.set(operand, { source, offset, known: known ?? this.tails.get(operand)?.known });
    return operand;
  }

  /** Adds an offset for each scanned parameter, which callers may leave out. Gives the operands of the arguments. */
  scan(): string[] {
    const operands = [...this.parameters];
    for (const index of this.unit.scanned.get(this.name) ?? []) {
      const [source, offset] = [operands[index], this.unit.freshName("v")];
      this.parameters.push(offset);
      this.emit(`${offset}??=0;`);
      const total = this.hold(`typeof ${source}==="string"?${source}.length*8:sizeOrNone(${source})`);
      const byte = this.hold(`${offset}+8<=${total}?byteAt(${source},${offset}):-1`);
      operands[index] = this.tailOf(source, offset, { total, byte });
    }
    return operands;
  }

  /** The arguments for a function of the unit, with those that it scans left uncut. */
  withOffsets(callee: string, operands: readonly string[]): string[] {
    const args = [...operands];
    for (const index of this.unit.scanned.get(callee) ?? []) {
      const tail = this.tails.get(args[index]);
      if (tail) args[index] = tail.source;
      args.push(tail?.offset ?? "0");
    }
    return args;
  }

  /** Slots are never reassigned, so one can simply be another name for an operand. */
  define(slot: Slot, operand: string): void {
    this.names.set(slot, operand);
  }

  slotFor(operand: string): Slot {
    const slot = {};
    this.define(slot, operand);
    return slot;
  }

  read(slot: Slot): string {
    const known = this.names.get(slot) ?? this.captured.get(slot);
    if (known) return known;
    const name = this.unit.freshName("v");
    this.captured.set(slot, name);
    return name;
  }

  emit(statement: Statement): void {
    this.statements.push(statement);
  }

  deliver(destination: Destination, text: string): void {
    this.emit(destination === RETURN ? `return ${text};` : `${destination}=${text};`);
  }

  siteNumber(site: Site): number {
    return registerSite(this.closure ? { ...site, closure: this.closure } : site);
  }

  /** An expression that records `site` as the place of the next error. */
  mark(site: Site): string {
    return `machine.site=${this.siteNumber(site)}`;
  }

  /** Delivers the value of a call that may pause. A tail call has nothing to save, and does not wait at `site`. */
  deliverCall(destination: Destination, text: string, site = 0): void {
    if (destination === RETURN) this.deliver(RETURN, text);
    else this.emit({ kind: "call", target: destination, text, site });
  }

  /** The same for a call that may reach the library, whose errors must find the site in `machine`. */
  deliverMarkedCall(destination: Destination, text: string, site: Site): void {
    const number = this.siteNumber(site);
    this.emit(`machine.site=${number};`);
    this.deliverCall(destination, text, number);
  }

  /** JavaScript engines read nested blocks recursively, so deeper code belongs in a function of its own. */
  get isTooDeep(): boolean {
    return this.enclosing.length > MAX_OPEN_BLOCKS;
  }

  /** Opens a block, and gives the statement that leaves it. */
  openLabelled(): string {
    const label = this.unit.freshName("l");
    this.open({ kind: "labelled", label, body: [] });
    return `break ${label};`;
  }

  openIf(test: string): void {
    this.open({ kind: "if", test, body: [] });
  }

  /** `handler` finds the error in `thrown`, and makes no call that may pause. */
  openTry(handler: string): void {
    this.open({ kind: "try", body: [], handler });
  }

  private open(block: Extract<Statement, { body: unknown }>): void {
    this.emit(block);
    this.enclosing.push(this.statements);
    this.statements = block.body;
  }

  /** Ends the block that was opened last. */
  close(): void {
    this.statements = this.enclosing.pop()!;
  }

  /** Adds the finished function to the unit. With `source`, a recording can follow it. */
  declare(source?: Pick<Routine, "choice" | "definition">): void {
    const { name, parameters, locals, statements: body, metered, unit, closure } = this;
    const routine: Routine | undefined = source && {
      choice: source.choice,
      definition: source.definition,
      captured: [...this.captured.keys()],
      locals: unit.locals,
      closure,
      scanned: unit.scanned.get(name),
    };
    const text = writeFunction({
      name,
      parameters,
      locals,
      body,
      metered,
      routine: routine && unit.constant(routine),
      captured: [...this.captured.values()],
    });
    unit.declare(text);
  }
}
