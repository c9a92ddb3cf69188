// Names that other languages have and Elixir lacks.

import { CASE, COND, LOOP, TRY } from "../habits/blocks";
import { DEF, FN } from "../habits/functions";
import { byWord } from "./failed";

export const PRINT = "`IO.puts(text)` prints text, and `IO.inspect(value)` prints any value.";
const MATH =
  "Such functions are in Erlang's `:math`, as in `:math.sqrt(2)` and `:math.pi()`. `abs`, `round`, `floor`, `ceil`, `min` and `max` need no module.";
const NOTHING = "Elixir's word for no value is `nil`.";

/** A hint, and the name to put in its place where a call with one argument, or a variable, means just that. */
export const WORDS = byWord<string | readonly [hint: string, name: string]>({
  "puts println": [PRINT, "IO.puts"],
  "p pp": [PRINT, "IO.inspect"],
  "print printf echo display console alert console.log console.error System.out IO.print IO.println IO.log IO.printf":
    PRINT,
  "len size": "`length/1` measures a list, `String.length/1` a string, and `map_size/1` a map.",
  str: ["`to_string/1` makes a string of a value.", "to_string"],
  "int parseInt": "`String.to_integer/1` reads an integer, and `trunc/1` cuts a float down to one.",
  "float parseFloat": "`String.to_float/1` reads a float, and `n / 1` makes one of an integer.",
  "type typeof isinstance":
    "Ask for a type with `is_integer/1`, `is_binary/1`, `is_list/1` and the like. `i(value)` describes a value.",
  "input gets prompt": '`IO.gets("Name? ")` reads a line.',
  range: "A range is written `first..last`, and includes both: `0..9`.",
  enumerate: "`Enum.with_index/1` pairs each item with its index.",
  "sorted reversed": "`Enum.sort/1` sorts, and `Enum.reverse/1` reverses.",
  "list dict set":
    "A list is written `[1, 2]`, a map `%{a: 1}` and a set `MapSet.new([1, 2])`. `Enum.to_list/1` makes a list of any collection.",
  "car cdr cons": "`hd(list)` and `tl(list)` take a list apart, and `[head | tail]` builds one.",
  "mod modulo": "`rem(a, b)` is the remainder, and `Integer.mod(a, b)` takes the sign of the divisor.",
  pow: "A power is written `a ** b`.",
  "sqrt sin cos tan log exp math Math": MATH,
  "random rand Math.random":
    "`Enum.random(1..6)` picks an item, and `:rand.uniform()` gives a float between 0 and 1.",
  "sleep setTimeout": "`Process.sleep(1000)` waits for a second.",
  return:
    "Elixir has no `return`: a function's value is that of its last expression. To leave early, put the rest in the other branch of an `if` or a `case`.",
  "while until loop break continue next": LOOP,
  "foreach forEach": "`for x <- list do ... end` and `Enum.each/2` go through a collection.",
  pass: "A block may be empty, and its value is then `nil`.",
  yield:
    "A function calls a `fn` that it was given with `fun.(value)`, and `Stream` makes values one by one.",
  "let var const": "A variable needs no declaration: `x = 1`.",
  "function func fun": `${DEF} An anonymous one is written ${FN}.`,
  "lambda proc": `An anonymous function is written ${FN}.`,
  "defn defun define": DEF,
  "class module": "A module is written `defmodule Name do ... end`.",
  "include extend using":
    "`import Name` brings in a module's functions, and `use Name` lets the module add code of its own.",
  "attr_accessor attr_reader":
    "`defstruct [:name]` names the fields of a module's data, and `value.name` reads one.",
  "private public export": "`def` defines a public function, and `defp` a private one.",
  "switch match": CASE,
  "elsif elif elseif": COND,
  "except begin": TRY,
  "null undefined none nul": [NOTHING, "nil"],
  "None Nil NULL Null": `A name with a capital is a module's name. ${NOTHING}`,
  "this self":
    "There are no objects: a function gets all its data as arguments. `self()` is the running process.",
  "Object Dict Hash": "Keys and values go in a map, `%{a: 1}`, whose functions are in `Map`.",
  Array: "Items go in a list, `[1, 2]`, whose functions are in `Enum` and `List`.",
  "JSON.stringify JSON.dumps JSON.generate": ["`JSON.encode!/1` writes JSON.", "JSON.encode!"],
  "JSON.parse JSON.loads": ["`JSON.decode!/1` reads JSON.", "JSON.decode!"],
});

/** Elixir's own words, with the wrong number of arguments. */
export const SHAPES = byWord({
  "if unless":
    "It is written `$ condition do ... else ... end`, or on one line `$ condition, do: a, else: b`.",
  case: "It is written `case value do pattern -> result end`.",
  cond: "It is written `cond do condition -> result end`, with nothing between `cond` and `do`.",
  "try receive": "`$` takes a do-block, and no other argument.",
  defmodule: "It is written `defmodule Name do ... end`.",
  when: "A guard follows the patterns of a clause, as in `x when x > 0 -> ...`.",
  "<-": "This arrow only means something to `for` and `with`. A variable is bound with `=`.",
  "\\\\": "A default value belongs among the parameters of a `def`.",
});
