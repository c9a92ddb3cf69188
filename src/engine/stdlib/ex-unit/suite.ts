// What a test module has declared.

import { show } from "../../print";
import {
  type Module,
  type Raised,
  type Task,
  argumentError,
  callRemote,
  keyOf,
  perWorld,
  runtimeError,
} from "../../runtime";
import {
  Atom,
  type Binary,
  MAX_ATOM_LENGTH,
  NIL,
  TRUE,
  type Term,
  TermMap,
  atom,
  binary,
  keywordEntries,
  list,
  oneOrMany,
} from "../../term";
import { type Draft, draftFor } from "../definitions/draft";
import { testRecord, updated } from "./records";

interface Describe {
  readonly name: string;
  readonly line: number;
  readonly setups: Setup[];
}

/** A function of the context. */
export interface Setup {
  readonly module: Atom;
  readonly name: Atom;
}

export interface Test {
  readonly name: Atom;
  readonly tags: TermMap;
  /** Its `%ExUnit.Test{}`, before any run. */
  readonly record: TermMap;
  readonly describe: Describe | undefined;
  /** Why the playground could not compile it. */
  refusal?: Raised;
}

/** How long the value of a registered attribute lasts. */
export type Lifetime = "test" | "describe" | "module";

export class Suite {
  readonly tests: Test[] = [];
  readonly setups: Setup[] = [];
  readonly setupsForAll: Setup[] = [];
  readonly describes: Describe[] = [];
  /** The attributes that tests find under `:registered`. */
  readonly registered = new Map<Atom, Lifetime>();
  /** The `describe` that the module's body has reached. */
  describe: Describe | undefined;
  setupCount = 0;
  /** Those given to `use ExUnit.Case`; `undefined` in a template. */
  options: Term | undefined;
  tags = TermMap.empty;

  constructor(
    readonly module: Atom,
    readonly file: string,
  ) {}

  /** Empties the registered attributes whose time is up. */
  expire(lifetime: Lifetime): void {
    for (const [name, each] of this.registered)
      if (each === lifetime) draftOf(this.module).attributes.take(name);
  }
}

export const suites = new WeakMap<Module, Suite>();

/** The modules that the next run takes. One that is defined again replaces its earlier self. */
export const pendingSuites = perWorld(() => new Map<Atom, Suite>());

export const draftOf = (module: Atom): Draft => draftFor("put_attribute/3", module);

/** The suite of a module that is being defined. */
export function openSuite(name: Atom): Suite {
  const { module, origin } = draftOf(name);
  if (!suites.has(module)) suites.set(module, new Suite(name, origin.env.file));
  return suites.get(module)!;
}

export const RESERVED_TAGS = new Set<Term>(
  "async describe file line module registered test test_type".split(" ").map(atom),
);

function pairsIn(value: Term): [Atom, Term][] {
  const pairs =
    value instanceof Atom ? [[value, TRUE] as [Atom, Term]] : keywordEntries(list(oneOrMany(value)));
  if (pairs) return pairs;
  throw runtimeError(
    `an invalid value for a tag was used. Write @tag :name or @tag name: value, not ${show(value)}`,
  );
}

/** The values of `@tag` or its kin, oldest first, as a map. */
export function tagsFrom(values: readonly Term[]): TermMap {
  const entries = values.flatMap(pairsIn);
  const reserved = entries.find(([key]) => RESERVED_TAGS.has(key));
  if (reserved) throw runtimeError(`cannot set tag ${show(reserved[0])} because it is reserved by ExUnit`);
  return TermMap.from(entries);
}

const KEPT_BYTES = 246;

/** A description too long for an atom is cut, and ends in a digest that keeps it apart from its like. */
function* functionName(description: Binary, text: string): Task<Atom> {
  if (description.length <= MAX_ATOM_LENGTH) return atom(text);
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(KEPT_BYTES));
  const digest = (yield callRemote(
    "Base",
    "encode64",
    yield callRemote("erlang", "md5", description),
  )) as Binary;
  return atom(`${text.slice(0, read)}... ${digest.slice(0, 4)}`);
}

export interface Declaration {
  readonly type: Atom;
  readonly title: string;
  readonly file: Term;
  readonly line: Term;
  readonly tags: readonly Term[];
}

/** Adds a test with the tags set so far. A function of its name must then hold it. */
export function* addTest(
  module: Atom,
  { type, title, file, line, tags: extraTags }: Declaration,
): Task<Test> {
  const { attributes, locals } = draftOf(module);
  const suite = openSuite(module);
  const { describe } = suite;
  if (!suite.options)
    throw runtimeError(`cannot define ${type.name}. Put "use ExUnit.Case" at the top of the module.`);
  const text = [type.name, describe?.name, title].filter((part) => part !== undefined).join(" ");
  const description = binary(text);
  const name = yield* functionName(description, text);
  if (locals.has(keyOf(name.name, 1)) || suite.tests.some((test) => test.name === name))
    throw argumentError(`${show(description)} is already defined in ${show(module)}`);
  const given = ["moduletag", "describetag", "tag"].flatMap((kind) => attributes.all(kind));
  const tags = updated(tagsFrom([...given, ...extraTags]), {
    describe: describe ? binary(describe.name) : NIL,
    describe_line: describe?.line ?? NIL,
    file,
    line,
    registered: TermMap.from([...suite.registered.keys()].map((key) => [key, attributes.get(key) ?? NIL])),
    test_type: type,
  });
  attributes.take("tag");
  suite.expire("test");
  const test = {
    name,
    tags,
    describe,
    record: testRecord({ name, description, case: module, module, tags }),
  };
  suite.tests.push(test);
  return test;
}
