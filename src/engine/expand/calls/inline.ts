// Elixir calls `:erlang` in place of some of its own functions, which shows in guards, errors and `&+/2`.

import { type Expr, bind, block, erlangCall, literal, variable } from "../../compile";
import { type Site, type Task, keyOf, loadModule, nameInKey } from "../../runtime";
import { type Atom, aliasName, atom } from "../../term";

type Target = readonly [module: Atom, name: Atom];

/** Entries are `name/arity`, followed by the name in `erlangModule` where that differs. */
function table(erlangModule: string, entries: Readonly<Record<string, string>>): [string, Target][] {
  return Object.entries(entries).flatMap(([module, functions]) =>
    functions.split(",").map((entry): [string, Target] => {
      const [key, renamed] = entry.trim().split(" ");
      return [`${module}.${key}`, [atom(erlangModule), atom(renamed ?? nameInKey(key))]];
    }),
  );
}

const ALWAYS = new Map(
  table("erlang", {
    Kernel: `!=/2 /=, !==/2 =/=, */2, +/1, +/2, ++/2, -/1, -/2, --/2, //2, </2, <=/2 =<, ==/2, ===/2 =:=, >/2, >=/2,
    abs/1, apply/2, apply/3, binary_part/3, bit_size/1, byte_size/1, ceil/1, div/2, exit/1, floor/1,
    function_exported?/3 function_exported, hd/1, is_atom/1, is_binary/1, is_bitstring/1, is_boolean/1, is_float/1,
    is_function/1, is_function/2, is_integer/1, is_list/1, is_map/1, is_number/1, is_pid/1, is_port/1,
    is_reference/1, is_tuple/1, length/1, make_ref/0, map_size/1, max/2, min/2, node/0, node/1, not/1, rem/2,
    round/1, self/0, send/2, spawn/1, spawn/3, spawn_link/1, spawn_link/3, spawn_monitor/1, spawn_monitor/3,
    throw/1, tl/1, trunc/1, tuple_size/1`,
    Bitwise: `&&&/2 band, <<</2 bsl, >>>/2 bsr, ^^^/2 bxor, |||/2 bor, ~~~/1 bnot, band/2, bnot/1, bor/2, bsl/2, bsr/2, bxor/2`,
  }),
);

/** These only show when captured, or named in an error. */
const WHEN_NAMED = new Map([
  ...table("erlang", {
    Function: "capture/3 make_fun, info/1 fun_info, info/2 fun_info",
    Atom: "to_charlist/1 atom_to_list, to_string/1 atom_to_binary",
    Integer:
      "to_charlist/1 integer_to_list, to_charlist/2 integer_to_list, to_string/1 integer_to_binary, to_string/2 integer_to_binary",
    IO: "iodata_length/1 iolist_size, iodata_to_binary/1 iolist_to_binary",
    List: `to_atom/1 list_to_atom, to_existing_atom/1 list_to_existing_atom, to_float/1 list_to_float,
      to_integer/1 list_to_integer, to_integer/2 list_to_integer, to_tuple/1 list_to_tuple`,
    Process: `alias/0, alive?/1 is_process_alive, cancel_timer/1, demonitor/1, exit/2, flag/2 process_flag, get/0,
      get_keys/0, group_leader/0, link/1, list/0 processes, read_timer/1, registered/0, send/3, unlink/1, unregister/1`,
    System: "monotonic_time/0, system_time/0, time_offset/0, unique_integer/0",
    String:
      "to_atom/1 binary_to_atom, to_existing_atom/1 binary_to_existing_atom, to_float/1 binary_to_float, to_integer/1 binary_to_integer, to_integer/2 binary_to_integer",
    Tuple: "to_list/1 tuple_to_list",
  }),
  ...table("maps", { Map: "from_keys/2, intersect/2, keys/1, merge/2, to_list/1, values/1" }),
  ...table("binary", { String: "duplicate/2 copy" }),
]);

const keyFor = (module: Atom, name: Atom, arity: number): string =>
  `${aliasName(module)}.${keyOf(name.name, arity)}`;

export const inlined = (module: Atom, name: Atom, arity: number): Target =>
  ALWAYS.get(keyFor(module, name, arity)) ?? [module, name];

export function* inlinedName(module: Atom, name: Atom, arity: number): Task<Target> {
  const target = WHEN_NAMED.get(keyFor(module, name, arity));
  const exists = target && (yield* loadModule(target[0]))?.functions.has(keyOf(target[1].name, arity));
  return exists ? target : inlined(module, name, arity);
}

/** Kernel's guards whose arguments `:erlang` takes the other way round. They still run from left to right. */
export function rewriteKernelCall(
  key: string,
  args: readonly Expr[],
  site: Site,
  mayHaveEffects: boolean,
): Expr | undefined {
  if (key !== "is_map_key/2" && key !== "elem/2") return undefined;
  const [container, item] = args;
  const position =
    item.kind === "literal" && typeof item.value === "number"
      ? literal(item.value + 1)
      : erlangCall("+", [item, literal(1)], site);
  const call = (subject: Expr): Expr =>
    key === "elem/2"
      ? erlangCall("element", [position, subject], site)
      : erlangCall("is_map_key", [item, subject], site);
  if (!mayHaveEffects || container.kind === "variable" || item.kind === "literal") return call(container);
  const slot = {};
  return block({ kind: "match", pattern: bind(slot), value: container, site }, call(variable(slot)));
}
