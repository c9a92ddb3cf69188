// What a test module has declared.

import { show } from "../../print";
import { type Module, argumentError, perWorld, raised, runtimeError } from "../../runtime";
import {
  Atom,
  MAX_ATOM_LENGTH,
  NIL,
  TRUE,
  type Term,
  TermMap,
  atom,
  atomMap,
  binary,
  keywordEntries,
  list,
  oneOrMany,
} from "../../term";
import { type Draft, draftFor } from "../definitions/draft";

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
  readonly type: string;
  /** As `file:line`. */
  readonly location: string;
  readonly line: number;
  readonly tags: TermMap;
  readonly describe: Describe | undefined;
}

export class Suite {
  readonly tests: Test[] = [];
  readonly setups: Setup[] = [];
  readonly setupsForAll: Setup[] = [];
  readonly describes: Describe[] = [];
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

export const merged = (...maps: TermMap[]): TermMap => TermMap.from(maps.flatMap((map) => map.entries()));

/** The values of `@tag` or its kin, oldest first, as a map. */
export function tagsFrom(values: readonly Term[]): TermMap {
  const entries = values.flatMap((value) => {
    const pairs = oneOrMany(value).map((tag) =>
      tag instanceof Atom ? ([tag, TRUE] as [Atom, Term]) : keywordEntries(list([tag]))?.[0],
    );
    if (pairs.every((pair) => pair !== undefined)) return pairs;
    throw argumentError(`a tag must be an atom or a keyword list, got: ${show(value)}`);
  });
  const reserved = entries.find(([key]) => RESERVED_TAGS.has(key));
  if (reserved) throw runtimeError(`cannot set tag ${show(reserved[0])} because it is reserved by ExUnit`);
  return TermMap.from(entries);
}

/** Adds a test with the tags set so far, and gives the name of the function that must hold it. */
export function addTest(
  module: Atom,
  type: string,
  title: string,
  line: number,
  extraTags: readonly Term[],
): Atom {
  const { attributes } = draftOf(module);
  const suite = openSuite(module);
  const { describe, file } = suite;
  if (!suite.options)
    throw runtimeError(`cannot define ${type}. Put "use ExUnit.Case" at the top of the module.`);
  const fullName = [type, describe?.name, title].filter((part) => part !== undefined).join(" ");
  if ([...fullName].length > MAX_ATOM_LENGTH)
    throw raised("SystemLimitError", {
      message: binary(
        `the computed name of a test (which includes its type, the name of its parent describe block if present, and the test name itself) must be shorter than 255 characters, got: ${show(binary(fullName))}`,
      ),
    });
  const name = atom(fullName);
  if (suite.tests.some((test) => test.name === name))
    throw argumentError(`${show(binary(fullName))} is already defined in ${show(module)}`);
  const given = tagsFrom([
    ...["moduletag", "describetag", "tag"].flatMap((kind) => attributes.all(kind)),
    ...extraTags,
  ]);
  attributes.take("tag");
  const facts = atomMap({
    describe: describe ? binary(describe.name) : NIL,
    describe_line: describe?.line ?? NIL,
    file: binary(file),
    line,
    module,
    registered: TermMap.empty,
    test: name,
    test_type: atom(type),
  });
  suite.tests.push({ name, type, line, location: `${file}:${line}`, describe, tags: merged(given, facts) });
  return name;
}
