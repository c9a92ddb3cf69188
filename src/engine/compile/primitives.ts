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

const areSmall = (...operands: string[]): string =>
  operands
    .filter((operand) => !isNumberLiteral(operand))
    .map((operand) => `typeof ${operand}==="number"`)
    .join("&&") || "true";

const ordering =
  (operator: string) =>
  (left: string, right: string): string =>
    `(${areSmall(left, right)}?${left}${operator}${right}:compare(${left},${right})${operator}0)`;

/** JavaScript conditions for the functions that give a boolean and never fail. */
export const TESTS: ReadonlyMap<string, (...operands: string[]) => string> = new Map([
  ["</2", ordering("<")],
  ["=</2", ordering("<=")],
  [">/2", ordering(">")],
  [">=/2", ordering(">=")],
  ["==/2", ordering("===")],
  ["/=/2", ordering("!==")],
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

const dividing =
  (expression: (left: string, right: string) => string, slow: string): Operation =>
  (target, mark, left, right) =>
    `${target}=${areSmall(left, right)}&&${left}>=0&&${right}>0?${expression(left, right)}:(${mark},${slow}(${left},${right}));`;

/** Statements that leave the result in `target`. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["+/2", overflowing((left, right) => `${left}+${right}`, "add")],
  ["-/2", overflowing((left, right) => `${left}-${right}`, "subtract")],
  ["*/2", overflowing((left, right) => `${left}*${right}+0`, "multiply")],
  ["rem/2", dividing((left, right) => `${left}%${right}`, "remainder")],
  ["div/2", dividing((left, right) => `(${left}-${left}%${right})/${right}`, "quotient")],
  ["//2", (target, mark, left, right) => `${mark};${target}=divide(${left},${right});`],
  ["-/1", (target, mark, operand) => `${mark};${target}=negate(${operand});`],
]);
