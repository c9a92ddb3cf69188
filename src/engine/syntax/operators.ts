interface BinaryOperator {
  /** Higher binds tighter. Only the order of these numbers means anything. */
  readonly precedence: number;
  readonly associativity: "left" | "right";
}

/** Loosest first. `=>`, `//` and `not in` parse as operators, though no node of the tree has their name. */
const LEVELS: readonly (readonly [kind: "left" | "right" | "prefix", operators: string])[] = [
  ["left", "<- \\\\"],
  ["right", "when"],
  ["right", "::"],
  ["right", "|"],
  ["right", "=>"],
  ["prefix", "& ..."],
  ["right", "="],
  ["left", "|| ||| or"],
  ["left", "&& &&& and"],
  ["left", "== != =~ === !=="],
  ["left", "< > <= >="],
  ["left", "|> <<< >>> <<~ ~>> <~ ~> <~> <|>"],
  ["left", "in"],
  ["left", "^^^"],
  ["right", "//"],
  ["right", "++ -- +++ --- <> .."],
  ["left", "+ -"],
  ["left", "* /"],
  ["left", "**"],
  ["prefix", "+ - ! ^ not ~~~"],
  ["left", "."],
  ["prefix", "@"],
];

const infix = new Map<string, BinaryOperator>();
const prefix = new Map<string, number>();
LEVELS.forEach(([kind, operators], index) => {
  const precedence = (index + 1) * 10;
  for (const name of operators.split(" ")) {
    if (kind === "prefix") prefix.set(name, precedence);
    else infix.set(name, { precedence, associativity: kind });
  }
});
infix.set("not in", infix.get("in")!);

/** Anything that is written between two operands, `=>`, `//` and `not in` included. */
export const infixOperator = (name: string): BinaryOperator | undefined => infix.get(name);

/** An operator that appears in the tree as `{name, meta, [left, right]}`. `->` is not one. */
export const binaryOperator = (name: string): BinaryOperator | undefined =>
  name === "=>" || name === "//" || name === "not in" ? undefined : infix.get(name);

const NOT_CONTINUING = new Set(["^^^", "//", "..", "+", "-", "not in"]);

/** Whether iex takes input that starts with this operator to continue the last result. */
export function continuesInput(name: string): boolean {
  const { precedence } = infix.get(name)!;
  return (
    precedence > infix.get("=")!.precedence &&
    precedence < infix.get("**")!.precedence &&
    !NOT_CONTINUING.has(name)
  );
}

/** The precedence of a prefix operator, on the scale of the binary ones. */
export const unaryPrecedence = (name: string): number | undefined => prefix.get(name);

/** As `Macro.operator?/2`. */
export function isOperator(name: string, arity: number): boolean {
  if (arity === 3) return name === "..//";
  if (arity === 2) return binaryOperator(name) !== undefined;
  if (arity === 1) return prefix.has(name);
  return arity === 0 && (name === ".." || name === "...");
}
