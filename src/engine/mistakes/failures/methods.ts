// `list.length` and `text.toUpperCase()`: values have no methods, but a module has a function for each.

import { findModule, keyOf } from "../../runtime";
import { asRemoteCall } from "../../syntax";
import { alias, field, keywordEntries } from "../../term";
import type { Rule } from "../habit";
import { replacing } from "../text";
import { type Failed, type Type, brief, byWord, localName, typeOf, typeOfPrinted, written } from "./failed";

/** `$0` is the value, and `$1` an argument. A leading `~` marks what is near in meaning, and so is no fix. */
type Spellings = Readonly<Partial<Record<Type | "any", string>>>;

const METHODS = byWord<Spellings>({
  "length size len count": {
    list: "length($0)",
    string: "String.length($0)",
    map: "map_size($0)",
    tuple: "tuple_size($0)",
  },
  "toUpperCase upper upcase uppercase": { string: "String.upcase($0)" },
  "toLowerCase lower downcase lowercase": { string: "String.downcase($0)" },
  capitalize: { string: "String.capitalize($0)" },
  "trim strip": { string: "String.trim($0)" },
  split: { string: "String.split($0, $1)" },
  chars: { string: "String.graphemes($0)" },
  "startsWith startswith start_with?": { string: "String.starts_with?($0, $1)" },
  "endsWith endswith end_with?": { string: "String.ends_with?($0, $1)" },
  "gsub replaceAll": { string: "String.replace($0, $1, $2)" },
  "substring substr": { string: "~String.slice($0, start, count)" },
  charAt: { string: "String.at($0, $1)" },
  format: { string: '~"Hello, #{name}"' },
  "to_i toInt": { string: "String.to_integer($0)", number: "trunc($0)" },
  "to_s toString": { number: "to_string($0)", any: "~inspect($0)" },
  to_sym: { string: "String.to_atom($0)" },
  to_a: { any: "Enum.to_list($0)" },
  "includes include? contains": { list: "Enum.member?($0, $1)", string: "String.contains?($0, $1)" },
  "indexOf index": { list: "~Enum.find_index($0, fn item -> item == $1 end)" },
  "push append add": { list: "~$0 ++ [$1]" },
  "unshift prepend": { list: "~[$1 | $0]" },
  pop: { list: "~List.pop_at($0, -1)" },
  "concat extend": { list: "~$0 ++ $1", string: "$0 <> $1" },
  first: { list: "List.first($0)" },
  last: { list: "List.last($0)" },
  "empty? isEmpty": { string: '~$0 == ""', any: "Enum.empty?($0)" },
  "nil?": { any: "is_nil($0)" },
  "map collect": { list: "Enum.map($0, $1)" },
  "filter select": { list: "Enum.filter($0, $1)" },
  "each forEach foreach": { list: "Enum.each($0, $1)" },
  "reduce inject": { list: "~Enum.reduce($0, 0, fn item, total -> total + item end)" },
  some: { list: "Enum.any?($0, $1)" },
  every: { list: "Enum.all?($0, $1)" },
  sum: { list: "Enum.sum($0)" },
  join: { list: "Enum.join($0, $1)", string: "Enum.join($1, $0)" },
  keys: { map: "Map.keys($0)" },
  values: { map: "Map.values($0)" },
  "items entries": { map: "Map.to_list($0)" },
  get: { map: "Map.get($0, $1)", list: "Enum.at($0, $1)" },
  "has has_key? key? hasOwnProperty": { map: "Map.has_key?($0, $1)" },
  "set put": { map: "~Map.put($0, $1, $2)" },
  times: { number: "~for _ <- 1..$0 do ... end" },
  "even?": { number: "~rem($0, 2) == 0" },
  "odd?": { number: "~rem($0, 2) != 0" },
  call: { function: "$0.($1)" },
});

const MODULES: Readonly<Partial<Record<Type, readonly string[]>>> = {
  string: ["String"],
  list: ["Enum", "List"],
  range: ["Enum"],
  map: ["Map"],
  tuple: ["Tuple"],
  number: ["Kernel", "Integer", "Float"],
};

/** How Elixir says what `name` does to a value of this type. `args` start with the value. */
export function spellingOf(
  type: Type | undefined,
  name: string,
  args: readonly string[],
): { code: string; isExact: boolean } | undefined {
  const spellings = METHODS.get(name);
  const template =
    type &&
    (spellings?.[type] ??
      (type === "range" && spellings?.list?.includes("Enum.") ? spellings.list : spellings?.any));
  const wanted = new Set(template?.match(/\$\d/g)).size;
  if (template && (template[0] === "~" || wanted === args.length))
    return {
      code: template.replace(/^~/, "").replace(/\$(\d)/g, (_, index) => args[index] ?? "value"),
      isExact: template[0] !== "~",
    };
  const module = (type && MODULES[type])?.find((owner) =>
    findModule(alias(owner))?.functions.has(keyOf(name, args.length)),
  );
  return module
    ? { code: `${module === "Kernel" ? "" : `${module}.`}${name}(${args.join(", ")})`, isExact: false }
    : undefined;
}

function receiverType({ error, exception }: Failed): Type | undefined {
  if (/^(?:BadMapError|KeyError)/.test(error)) return typeOf(field(exception, "term"));

  const printed =
    /^ArgumentError: you attempted to apply a function(?: named \S+)? on (.*)|^CompileError: invalid call \(?(.*)/.exec(
      error,
    );
  return printed ? typeOfPrinted(printed[1] ?? printed[2]) : undefined;
}

export const method: Rule<Failed> = (failed) => {
  const { node, error, exception, around } = failed;
  const [call, type] = [asRemoteCall(node.term), receiverType(failed)];
  const receiver = node.head?.children[0];
  if (!call || !receiver || !type || type === "nil" || /^(?:[A-Z]|:)/.test(written(failed, receiver)))
    return undefined;
  if (around[0] && localName(around[0]) === ".." && !node.parens)
    return {
      hint: "The dot binds to the range's end alone, and values have no methods. Pass the range to a function, as in `Enum.to_list(1..3)`.",
    };
  const name = call.name.name;
  const args = [receiver, ...node.children].map((part) => written(failed, part));
  const shown = args.map((arg, index) => brief(arg, index === 0 ? "value" : "..."));
  const term = field(exception, "term");
  if (type === "list" && term !== undefined && keywordEntries(term)?.some(([key]) => key === call.name))
    return {
      hint: `The dot reads a map. A keyword list is read with brackets: \`${shown[0]}[:${name}]\`.`,
      fix: [replacing(node, `${args[0]}[:${name}]`)],
    };
  const isField = error.startsWith("KeyError");
  const spelling = isField && error.includes("Did you mean") ? undefined : spellingOf(type, name, shown);
  if (!spelling) {
    const module = MODULES[type]?.filter((owner) => owner !== "Kernel").join("` and `");
    return isField || !module || error.startsWith("BadMapError")
      ? undefined
      : {
          hint: `Values have no methods. Pass the value to a function: those for a ${type} are in \`${module}\`.`,
        };
  }
  const changes = /^(?:push|append|add|unshift|prepend|pop|extend|set|put|sort|reverse|delete|insert)$/.test(
    name,
  );
  const isExact =
    spelling.isExact &&
    !isField &&
    node.ending !== "block" &&
    !/ <> /.test(spelling.code) &&
    around.every((outer) => outer.form !== "operator" || !written(failed, outer).includes("|>"));
  return {
    hint: `${isField ? "The dot reads a key of the map, which has no methods. Perhaps you mean" : "Values have no methods. Write"} \`${spelling.code}\`.${changes ? " Data never changes in place, so bind the result to a name." : ""}`,
    fix: isExact ? [replacing(node, spellingOf(type, name, args)!.code)] : undefined,
  };
};
