// The `:erlang` functions that become plain JavaScript. Operands are names or numbers, so may be repeated.

/** Those that guards may call. They never pause. */
export const GUARD_FUNCTIONS: ReadonlySet<string> = new Set(
  `+/1 +/2 -/1 -/2 */2 //2 ==/2 /=/2 =:=/2 =/=/2 </2 =</2 >/2 >=/2 not/1 and/2 or/2 xor/2 andalso/2 orelse/2
  div/2 rem/2 band/2 bor/2 bxor/2 bnot/1 bsl/2 bsr/2 abs/1 ceil/1 floor/1 round/1 trunc/1 float/1 min/2 max/2
  hd/1 tl/1 length/1 element/2 size/1 tuple_size/1 map_size/1 map_get/2 is_map_key/2 bit_size/1 byte_size/1
  binary_part/2 binary_part/3 node/0 node/1 self/0 is_atom/1 is_binary/1 is_bitstring/1 is_boolean/1 is_float/1
  is_function/1 is_function/2 is_integer/1 is_integer/3 is_list/1 is_map/1 is_number/1 is_pid/1 is_port/1 is_reference/1
  is_tuple/1`.split(/\s+/),
);

const isNumberLiteral = (operand: string): boolean => /^[\d(]/.test(operand);

export const areSmall = (...operands: string[]): string =>
  operands
    .filter((operand) => !isNumberLiteral(operand))
    .map((operand) => `typeof ${operand}==="number"`)
    .join("&&") || "true";

const ordering =
  (operator: string) =>
  (left: string, right: string): string =>
    `(${areSmall(left, right)}?${left}${operator}${right}:compare(${left},${right})${operator}0)`;

const alike = (left: string, right: string): string =>
  `(${areSmall(left, right)}?${left}===${right}:areAlike(${left},${right}))`;

/** JavaScript conditions for the functions that give a boolean and never fail. */
export const TESTS: ReadonlyMap<string, (...operands: string[]) => string> = new Map([
  ["</2", ordering("<")],
  ["=</2", ordering("<=")],
  [">/2", ordering(">")],
  [">=/2", ordering(">=")],
  ["==/2", alike],
  ["/=/2", (left, right) => `!${alike(left, right)}`],
  ["=:=/2", (left, right) => `equals(${left},${right})`],
  ["=/=/2", (left, right) => `!equals(${left},${right})`],
  ["is_atom/1", (term) => `${term} instanceof Atom`],
  ["is_binary/1", (term) => `typeof ${term}==="string"`],
  ["is_bitstring/1", (term) => `(typeof ${term}==="string"||${term} instanceof Bitstring)`],
  ["is_boolean/1", (term) => `(${term}===TRUE||${term}===FALSE)`],
  ["is_float/1", (term) => `${term} instanceof Float`],
  ["is_function/1", (term) => `${term} instanceof Fun`],
  ["is_integer/1", (term) => `(typeof ${term}==="number"||typeof ${term}==="bigint")`],
  ["is_list/1", (term) => `(${term} instanceof Cons||${term}===EMPTY)`],
  ["is_map/1", (term) => `${term} instanceof TermMap`],
  [
    "is_number/1",
    (term) => `(typeof ${term}==="number"||typeof ${term}==="bigint"||${term} instanceof Float)`,
  ],
  ["is_tuple/1", (term) => `${term} instanceof Tuple`],
]);

/** `mark` records the site, which only the slow path can need. `target` is free to hold a trial result. */
type Operation = (target: string, mark: string, ...operands: string[]) => string;

const overflowing =
  (expression: (left: string, right: string) => string, slow: string): Operation =>
  (target, mark, left, right) =>
    `if(!(${areSmall(left, right)}&&(${target}=${expression(left, right)})<=${Number.MAX_SAFE_INTEGER}&&${target}>=-${Number.MAX_SAFE_INTEGER})){${mark};${target}=${slow}(${left},${right});}`;

/** The largest integer that browsers keep without a box. On larger ones their `%` is many times slower. */
const MAX_TAGGED = 2 ** 30 - 1;

const dividing =
  (expression: (left: string, right: string) => string, slow: string): Operation =>
  (target, mark, left, right) =>
    `${target}=${areSmall(left, right)}&&${left}>=0&&${right}>0?(${expression(left, right)}):(${mark},${slow}(${left},${right}));`;

/** Statements that leave the result in `target`. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["+/2", overflowing((left, right) => `${left}+${right}`, "add")],
  ["-/2", overflowing((left, right) => `${left}-${right}`, "subtract")],
  ["*/2", overflowing((left, right) => `${left}*${right}+0`, "multiply")],
  [
    "rem/2",
    dividing(
      (left, right) => `${left}<=${MAX_TAGGED}?${left}%${right}:wideRemainder(${left},${right})`,
      "remainder",
    ),
  ],
  [
    "div/2",
    dividing(
      (left, right) => `${left}<=${MAX_TAGGED}?${left}/${right}|0:Math.floor(${left}/${right})`,
      "quotient",
    ),
  ],
  ["//2", (target, mark, left, right) => `${mark};${target}=divide(${left},${right});`],
  [
    "-/1",
    (target, mark, operand) => `${target}=${areSmall(operand)}?0-${operand}:(${mark},negate(${operand}));`,
  ],
]);

/** An expression that works out the usual cases itself, and leaves the others, errors among them, to `general`. */
type Shortcut = (general: string, ...operands: string[]) => string;

const WORD = 2 ** 32;

/** JavaScript's operators see the low 32 bits of any safe integer. The high ones matter unless the operands `fit`. */
const bitwise =
  (operator: string, fit: "||" | "&&"): Shortcut =>
  (general, left, right) => {
    const low = `((${left}${operator}${right})>>>0)`;
    const high = `(${left}/${WORD}${operator}${right}/${WORD})*${WORD}`;
    return `${areSmall(left, right)}&&${left}>=0&&${right}>=0?(${right}<${WORD}${fit}${left}<${WORD}?${low}:${high}+${low}):${general}`;
  };

const shifting =
  (operator: string): Shortcut =>
  (general, value, places) => {
    const shifted = `Math.floor(${value}${operator}(1<<${places}))`;
    return `${areSmall(value, places)}&&${places}>=0&&${places}<31&&Math.abs(${shifted})<=${Number.MAX_SAFE_INTEGER}?${shifted}:${general}`;
  };

const choosing =
  (operator: string): Shortcut =>
  (general, left, right) =>
    `${areSmall(left, right)}?(${left}${operator}${right}?${left}:${right}):${general}`;

const isCons = (term: string): string => `${term} instanceof Cons`;

const hasPosition = (position: string, tuple: string): string =>
  `${areSmall(position)}&&${position}>0&&${tuple} instanceof Tuple&&${position}<=(${tuple}).items.length`;

/** For guard functions, by their keys. */
export const SHORTCUTS: ReadonlyMap<string, Shortcut> = new Map<string, Shortcut>([
  ["abs/1", (general, number) => `${areSmall(number)}?Math.abs(${number}):${general}`],
  ["min/2", choosing("<")],
  ["max/2", choosing(">")],
  ["band/2", bitwise("&", "||")],
  ["bor/2", bitwise("|", "&&")],
  ["bxor/2", bitwise("^", "&&")],
  ["bsl/2", shifting("*")],
  ["bsr/2", shifting("/")],
  ["hd/1", (general, list) => `${isCons(list)}?(${list}).head:${general}`],
  ["tl/1", (general, list) => `${isCons(list)}?(${list}).tail:${general}`],
  ["length/1", (general, list) => `properLength(${list})??${general}`],
  ["tuple_size/1", (general, tuple) => `${tuple} instanceof Tuple?(${tuple}).items.length:${general}`],
  ["map_size/1", (general, map) => `${map} instanceof TermMap?(${map}).size:${general}`],
  [
    "element/2",
    (general, position, tuple) =>
      `${hasPosition(position, tuple)}?(${tuple}).items[${position}-1]:${general}`,
  ],
]);

const test = (key: string) => TESTS.get(key)!;
const areNumbers = (...operands: string[]): string =>
  operands.map((operand) => test("is_number/1")(operand)).join("&&");
const areIntegers = (...operands: string[]): string =>
  operands.map((operand) => test("is_integer/1")(operand)).join("&&");

/** Conditions without which a guard function fails. A guard tests them first, as JavaScript's `throw` is slow. */
export const PRECONDITIONS: ReadonlyMap<string, (...operands: string[]) => string> = new Map([
  ...["+/2", "-/2", "*/2", "//2", "-/1", "abs/1", "round/1", "trunc/1"].map(
    (key) => [key, areNumbers] as const,
  ),
  ...["div/2", "rem/2", "band/2"].map((key) => [key, areIntegers] as const),
  ["hd/1", isCons],
  ["tl/1", isCons],
  ["length/1", test("is_list/1")],
  ["tuple_size/1", test("is_tuple/1")],
  ["element/2", hasPosition],
  ["map_size/1", test("is_map/1")],
  ["is_map_key/2", (_key, map) => test("is_map/1")(map)],
  ["map_get/2", (key, map) => `${test("is_map/1")(map)}&&(${map}).has(${key})`],
  ["byte_size/1", test("is_bitstring/1")],
  ["bit_size/1", test("is_bitstring/1")],
]);
