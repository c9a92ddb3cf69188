// What `i` prints.

import { inspectToWidth, isPrintableCharlist, isPrintableString, show } from "../../print";
import {
  Process,
  type Task,
  argumentError,
  callRemote,
  currentWorld,
  implementationFor,
  loadModule,
} from "../../runtime";
import {
  Atom,
  Bitstring,
  EMPTY,
  FALSE,
  Float,
  Fun,
  Pid,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  alias,
  aliasName,
  binary,
  isAlias,
  isBinary,
  isInteger,
  isList,
  keyword,
  keywordEntries,
  structName,
  textOf,
  toBytes,
  tupleItems,
  unroll,
  validTextOf,
  type Binary,
} from "../../term";
import { toBinary } from "../binaries/chardata";
import { toArray } from "../collections/walking";
import { indent } from "../exceptions/text";

/** Headings with their text, in order. Those without one are left out. */
type Facts = Readonly<Record<string, string | number | undefined>>;

const plain = (type: string): Facts => ({ "Data type": type, "Reference modules": type });

function binaryFacts(bytes: Binary): Facts {
  const isText = validTextOf(bytes) !== undefined;
  const isPrintable = isPrintableString(bytes, Infinity);
  return {
    "Data type": "BitString",
    "Byte size": bytes.length,
    Description: isPrintable
      ? "A string: bytes that spell text in UTF-8."
      : isText
        ? "A string, shown as bytes because it holds a character that cannot be printed."
        : "A binary that is no string: its bytes are not valid UTF-8.",
    "Raw representation": isPrintable
      ? `<<${toBytes(bytes).slice(0, 50).join(", ")}${bytes.length > 50 ? ", ..." : ""}>>`
      : undefined,
    "Reference modules": isText ? "String, :binary" : ":binary",
  };
}

function listFacts(term: Term): Facts {
  const { items, tail } = unroll(term);
  const described = (Description: string, more?: Facts): Facts => ({
    "Data type": "List",
    Description,
    ...more,
  });
  const inList = { "Reference modules": "List" };
  if (term === EMPTY) return plain("List");
  if (tail !== EMPTY) return described("An improper list: its last tail is not [].", inList);
  if (isPrintableCharlist(term, Infinity))
    return described(
      "A list of integers, shown as a charlist because each is the code of a printable\nASCII character.",
      { "Raw representation": `[${items.join(", ")}]`, ...inList },
    );
  return keywordEntries(term)
    ? described("A keyword list: each item is a pair that starts with an atom.", {
        "Reference modules": "Keyword, List",
      })
    : plain("List");
}

function* atomFacts(term: Atom): Task<Facts> {
  const isModule = (yield* loadModule(term)) !== undefined;
  return {
    "Data type": "Atom",
    Description: isModule ? `The name of a module. h(${show(term)}) shows its documentation.` : undefined,
    "Raw representation": isAlias(term) ? `:${show(binary(term.name))}` : undefined,
    "Reference modules": isModule ? "Module, Atom" : "Atom",
  };
}

function* structFacts(term: Term, module: Atom): Task<Facts> {
  return {
    "Data type": show(module),
    Description: "A struct: a map whose __struct__ key names its module.",
    "Raw representation": show(term).startsWith("%")
      ? undefined
      : yield* inspectToWidth(term, keyword({ structs: FALSE })),
    "Reference modules": `${show(module)}, Map`,
  };
}

function pidFacts(term: Pid): Facts {
  const process = term instanceof Process && term.alive ? term : undefined;
  return {
    "Data type": "PID",
    Alive: String(process !== undefined),
    Name: process && (process.name ? show(process.name) : "not registered"),
    Links: process && ([...process.links].map((other) => show(other)).join(", ") || "none"),
    "Message queue length": process?.messageCount,
    "Reference modules": "Process, Node",
  };
}

export function* factsOf(term: Term): Task<Facts> {
  const module = structName(term);
  if (module) return yield* structFacts(term, module);
  if (term instanceof Atom) return yield* atomFacts(term);
  if (isBinary(term)) return binaryFacts(term);
  if (isInteger(term)) return plain("Integer");
  if (term instanceof Float) return plain("Float");
  if (term instanceof Tuple) return plain("Tuple");
  if (term instanceof TermMap) return plain("Map");
  if (term instanceof Pid) return pidFacts(term);
  if (term instanceof Fun) return { "Data type": "Function", Type: term.origin.type, Arity: term.arity };
  if (term instanceof Bitstring)
    return {
      "Data type": "BitString",
      "Bits size": term.bitSize,
      Description: "A bitstring whose bits do not make whole bytes.",
    };
  return isList(term) ? listFacts(term) : { "Data type": "Reference" };
}

const LIBRARY_PROTOCOLS = [
  "Collectable",
  "Enumerable",
  "IEx.Info",
  "Inspect",
  "JSON.Encoder",
  "List.Chars",
  "String.Chars",
];

function* protocolsOf(term: Term): Task<string> {
  const own = [...currentWorld().linker.userModules.values()].filter(({ protocol }) => protocol);
  const names = [];
  for (const protocol of [...LIBRARY_PROTOCOLS.map(alias), ...own.map(({ name }) => name)]) {
    yield* loadModule(protocol);
    if (yield* implementationFor(protocol, term)) names.push(aliasName(protocol));
  }
  return names.sort().join(", ");
}

export function* infoOn(term: Term): Task<string> {
  const facts = [["Term", yield* inspectToWidth(term, keyword({ pretty: TRUE }))]];
  for (const pair of yield* toArray(yield callRemote("IEx.Info", "info", term))) {
    const [heading, text] = tupleItems(pair, 2) ?? [];
    if (text === undefined) throw argumentError(`expected IEx.Info.info/1 to give pairs, got: ${show(pair)}`);
    facts.push([textOf(yield* toBinary(heading)), textOf(yield* toBinary(text))]);
  }
  facts.push(["Implemented protocols", yield* protocolsOf(term)]);
  return facts.map(([heading, text]) => `${heading}\n${indent(text, 2)}`).join("\n");
}
