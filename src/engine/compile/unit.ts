import type { Code, Term } from "../term";
import * as support from "./support";

let lastUnit = 0;

/** One piece of generated JavaScript. Users' text reaches it only through the table of constants. */
export class Unit {
  /** By the names of functions. See `scanning.ts`. */
  readonly scanned = new Map<string, readonly number[]>();
  private readonly constants = new Map<unknown, string>();
  private readonly declarations: string[] = [];
  private readonly localNames = new Map<string, string>();
  private lastName = 0;

  /** `locals` are the module's functions that are compiled already. */
  constructor(readonly locals: ReadonlyMap<string, Code> = new Map()) {}

  constant(value: Term | object): string {
    if (typeof value === "number") return value < 0 ? `(${value})` : `${value}`;
    let name = this.constants.get(value);
    if (!name) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  freshName(prefix: string): string {
    return `${prefix}${++this.lastName}`;
  }

  /** The generated name of a module's own function. */
  localName(key: string): string {
    const compiled = this.locals.get(key);
    if (compiled) return this.constant(compiled);
    if (!this.localNames.has(key)) this.localNames.set(key, this.freshName("f"));
    return this.localNames.get(key)!;
  }

  declare(text: string): void {
    this.declarations.push(text);
  }

  /** Evaluates the unit, and gives the values of these expressions. */
  link(exports: readonly string[]): Code[] {
    const constants = Array.from(
      this.constants.values(),
      (name, index) => `const ${name}=constants[${index}];`,
    );
    // Text that was compiled before would share that code, which could then not be fitted to these constants.
    const text = `"use strict";/*${++lastUnit}*/const {${Object.keys(support).join(",")}}=support;${constants.join("")}
${this.declarations.join("\n")}
return [${exports.join(",")}];`;
    return new Function("support", "constants", text)(support, [...this.constants.keys()]);
  }
}
