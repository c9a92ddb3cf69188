// Source that is as deep as the limit allows, and long flat chains, each with the text of its value.

export const LIMIT = 500;

type Case = readonly [source: string, value: string];

/** Some of the cases wrap their nest in a few more levels. */
const DEPTH = LIMIT - 4;
const HALF = DEPTH / 2;

export const nest = (open: string, core: string, close: string, times = DEPTH) =>
  open.repeat(times) + core + close.repeat(times);

const seven = (open: string, close: string, times = DEPTH): Case => [nest(open, "7", close, times), "7"];

/** A value that is too long to write down, and a step that takes one layer off it. */
const peeled = (source: string, step: string, times = DEPTH): Case => [
  `deep = ${source}\nEnum.reduce(1..${times}, deep, fn _, it -> ${step} end)`,
  "7",
];

const inModule = ([source, value]: Case): Case => [
  `defmodule Deep do\n  def run(n), do: (_ = n; ${source})\nend\nDeep.run(7)`,
  value,
];

export const NESTED: Record<string, Case> = {
  calls: seven("abs(", ")"),
  "calls without parentheses": seven("abs ", ""),
  "remote calls": seven("Function.identity(", ")"),
  "anonymous calls": [`same = & &1; ${nest("same.(", "7", ")")}`, "7"],
  "calls among operators": seven("0 + 1 * Function.identity(", ")"),
  pipes: seven("9 |> min(", ")"),
  parentheses: seven("(", ")"),
  blocks: seven("(_ = 0; ", ")"),
  lists: peeled(nest("[", "abs(7)", "]"), "hd(it)"),
  inspect: [`inspect(${nest("{", "7", "}")}, limit: :infinity) == "${nest("{", "7", "}")}"`, "true"],
  "list tails": [`length(${nest("[self() | ", "[]", "]")})`, `${DEPTH}`],
  tuples: peeled(nest("{0, 0, ", "abs(7)", "}"), "elem(it, 2)"),
  pairs: peeled(nest("{0, ", "abs(7)", "}"), "elem(it, 1)"),
  maps: peeled(nest("%{a: ", "abs(7)", "}"), "it.a"),
  "maps with arrows": peeled(nest("%{1 => ", "7", "}"), "it[1]"),
  "map updates": [`${nest("%{", "%{a: 0}", " | a: 7}")}.a`, "7"],
  structs: peeled(nest("%URI{host: ", "7", "}"), "it.host"),
  "keyword lists": peeled(nest("[a: ", "abs(7)", "]"), "it[:a]"),
  "keywords in calls": peeled(nest("List.wrap(a: ", "7", ")"), "it[:a]"),
  bitstrings: [nest("<< ", '"a"', "::binary >>"), '"a"'],
  minus: seven("- ", ""),
  bang: [nest("! ", "7", ""), "true"],
  not: [nest("not ", "is_atom(7)", ""), "false"],
  and: [nest("is_atom(:a) and (", "7", ")"), "7"],
  "&&": seven("1 && (", ")"),
  if: seven("if true do ", " end"),
  else: seven("if false do 0 else ", " end"),
  "if with keywords": seven("if true, do: ", ""),
  "if that pauses": seven("if Process.sleep(0) do 0 + ", " end"),
  case: seven("case 1 do 0 -> 0; n when n > 0 -> ", " end"),
  "case subjects": seven("case(", ") do n -> n end"),
  cond: seven("cond do false -> 0; true -> ", " end"),
  try: seven("try do ", " rescue _ -> 0 after :ok end"),
  catch: seven("try do throw 1 catch _ -> ", " end"),
  with: seven("with {:ok, _} <- {:ok, 1} do ", " else _ -> 0 end"),
  for: peeled(nest("for _ <- [1] do ", "7", " end"), "hd(it)"),
  receive: seven("receive do :never -> 0 after 0 -> ", " end"),
  fn: peeled(`(n = 7; ${nest("fn -> ", "n", " end")})`, "it.()"),
  "fn arguments": seven("then(0, fn _ -> ", " end)", HALF),
  capture: [`(&${nest("abs(", "&1", ")")}).(7)`, "7"],
  interpolation: [nest('"#{', "7", '}"'), '"7"'],
  sigils: [nest("~s(#{", "7", "})"), '"7"'],
  "quoted atoms": [nest(':"#{', ":a", '}"'), ":a"],
  access: [`map = %{7 => 7}; ${nest("map[", "7", "]")}`, "7"],
  "list patterns": [`${nest("[", "n", "]")} = ${nest("[", "7", "]")}; n`, "7"],
  "tuple patterns": [`(fn ${nest("{_, ", "n", "}")} -> n end).(${nest("{0, ", "7", "}")})`, "7"],
  "map patterns": [
    `case ${nest("%{a: ", "7", "}")} do all = ${nest("%{a: ", "n", "}")} -> all && n end`,
    "7",
  ],
  "bitstring patterns": [`${nest("<< ", "<<n>>", "::binary >>")} = <<7>>; n`, "7"],
  "match?": [`match?(${nest("[", "_", "]")}, ${nest("[", "7", "]")})`, "true"],
  guards: [`case 7 do n when ${nest("n > 0 and (", "true", ")")} -> n end`, "7"],
  "guards in receive": [
    `send(self(), true); receive do b when ${nest("b and (", "b", ")")} -> b end`,
    "true",
  ],
  "negated guards": [`case 7 do n when ${nest("not ", "is_integer(n)", "")} -> n end`, "7"],
  quote: peeled(`quote(do: ${nest("f(", "7", ")")})`, "hd(elem(it, 2))"),
  "quoted blocks": peeled(`quote(do: ${nest("f do ", "unquote(7)", " end")})`, "hd(elem(it, 2))[:do]"),
  "quotes in quotes": peeled(nest("quote do ", "7", " end", DEPTH + 1), "hd(elem(it, 2))[:do]"),
  unquote: seven("quote(do: unquote(", "))", HALF),
  "evaluated quotes": [`elem(Code.eval_quoted(quote(do: ${nest("abs(", "7", ")")})), 0)`, "7"],
  "escaped values": [`Macro.escape(${nest("[", "7", "]")}) == ${nest("[", "7", "]")}`, "true"],
  "walked quotes": peeled(`Macro.prewalk(quote(do: ${nest("f(", "7", ")")}), & &1)`, "hd(elem(it, 2))"),
  "Blue forms": [`blue ${nest("(:+; 0; ", "7", ")")}`, "7"],
  "Blue's _": [`blue ${nest("_(abs, ", "7", ")")}`, "7"],
  "calls in a module": inModule(seven("Function.identity(", ")")),
  "if in a module": inModule([nest("if n > 0 do ", "n", " end"), "7"]),
  "an attribute": [
    `defmodule Deep do\n  @deep ${nest("[", "7", "]")}\n  def run, do: List.flatten(@deep)\nend\nhd(Deep.run())`,
    "7",
  ],
  "a macro's argument": [
    `defmodule Deep do\n  defmacro same(code), do: code\n  def run, do: same(${nest("abs(", "7", ")")})\nend\nDeep.run()`,
    "7",
  ],
};

const LENGTH = 2000;

const times = (text: string) => text.repeat(LENGTH);
const numbered = (write: (index: number) => string, separator = "\n") =>
  Array.from({ length: LENGTH }, (_, index) => write(index)).join(separator);

export const CHAINS: Record<string, Case> = {
  "+": [`0${times(" + 1")}`, `${LENGTH}`],
  "|>": [`7${times(" |> abs()")}`, "7"],
  "<>": [`a = "a"; byte_size(${times("a <> ")}"")`, `${LENGTH}`],
  "++": [`length(${times("[1] ++ ")}[])`, `${LENGTH}`],
  "=": [`${times("_ = ")}7`, "7"],
  "&&": [`${times("1 && ")}7`, "7"],
  "||": [`${times("nil || ")}7`, "7"],
  and: [`${times("true and ")}7`, "7"],
  fields: [`Enum.reduce(1..${LENGTH}, 7, fn _, it -> %{a: it} end)${times(".a")}`, "7"],
  brackets: [`Enum.reduce(1..${LENGTH}, 7, fn _, it -> [a: it] end)${times("[:a]")}`, "7"],
  "anonymous calls": [`Enum.reduce(1..${LENGTH}, 7, fn _, it -> fn -> it end end)${times(".()")}`, "7"],
  statements: [`n = 0\n${times("n = Function.identity(n) + 1\n")}n`, `${LENGTH}`],
  "case clauses": [`case ${LENGTH - 1} do\n${numbered((n) => `${n} -> ${n} + 1`)}\nend`, `${LENGTH}`],
  "cond clauses": [`cond do\n${times("false -> 0\n")}true -> 7\nend`, "7"],
  "with clauses": [`with ${times("1 <- 1, ")}do: 7`, "7"],
  "for filters": [`hd(for n <- [7], ${times("n > 0, ")}do: n)`, "7"],
  "function clauses": [`defmodule Long do\n${numbered((n) => `def f(${n}), do: ${n}`)}\nend\nLong.f(7)`, "7"],
  "or in a guard": [`case 7 do n when ${times("n == 0 or ")}n == 7 -> n end`, "7"],
  "in in a guard": [`case 7 do n when n in [${numbered(String, ", ")}] -> n end`, "7"],
  when: [`case 7 do n ${times("when n == 0 ")}when n == 7 -> n end`, "7"],
  "calls in a list": [`Enum.sum([${numbered(() => "Function.identity(1)", ", ")}])`, `${LENGTH}`],
  interpolations: [`byte_size("${times("#{1}")}")`, `${LENGTH}`],
  "<> in a pattern": [`${times('"a" <> ')}rest = "${times("a")}b"; rest`, '"b"'],
  "= in a pattern": [`case 7 do ${times("_ = ")}n -> n end`, "7"],
  "a quoted chain": [`elem(Code.eval_quoted(quote(do: unquote(0)${times(" + 1")})), 0)`, `${LENGTH}`],
  "a chain in a module": inModule([`0${times(" + 1")}`, `${LENGTH}`]),
  "Blue's reduce": [`blue (:reduce; :+; 0${times("; 1")})`, `${LENGTH}`],
};
