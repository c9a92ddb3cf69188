// Lisp's prefix forms, and the ways to misspell Blue's.

import { parse } from "../../syntax";
import { type Rule, UNPARSED, either, habit, lineOf } from "../habit";
import { closingBracket, replacing, split } from "../text";
import { DEF, FN } from "./functions";

const OPERATOR = /^(?:[-+*/<>=]|[<>=!]=|\+\+|--|<>|\*\*|&&|\|\||\|>|and|or)$/;
const LONGEST_FORM = 500;

const isForm = (text: string): boolean => text[0] === "(" && closingBracket(text, 0) === text.length - 1;
const parses = (text: string): boolean => parse(text).ok;

/** The items of a form, whatever separates them. Code that parses is one item. */
const itemsOf = (form: string): string[] =>
  split(form.slice(1, -1), /[;\n]/)
    .flatMap((item) => (parses(item) ? [item] : split(item, /,/)))
    .flatMap((item) => (parses(item) && !/^[-+] /.test(item) ? [item] : split(item, /\s/)));

/** A form as Blue reads it. */
function asBlue(form: string, separator = "; "): string {
  const [head = "", ...items] = itemsOf(form).map((item) =>
    isForm(item) && !parses(item) ? asBlue(item) : item,
  );
  const name = OPERATOR.test(head) ? `:${head === "=" ? "==" : head}` : head;
  const start = /^:[-+*/]$/.test(name) && items.length > 2 ? [":reduce", name] : [name];
  return form[0] + [...start, ...items].join(separator) + form.at(-1);
}

const blue: Rule = ({ source, code, error, at }) => {
  if (!UNPARSED.test(error) && !/^CompileError: undefined function blue\//.test(error)) return undefined;
  const call = Array.from(code.matchAll(/\bblue( *)(?=[([])/g)).findLast(({ index }) => index <= at);
  if (!call) return undefined;
  const opening = call.index + call[0].length;
  const closing = closingBracket(code, opening);
  if (closing === undefined || closing < at || closing - opening > LONGEST_FORM) return undefined;
  const [form, written] = [source, code].map((text) => text.slice(opening, closing + 1));
  const isList = form[0] === "[";
  if (/\(if +[^;,\s]/.test(written) && !/[;,]|\bdo\b/.test(written))
    return {
      hint: "Blue separates items by semicolons, and gives `if` its branches as keywords: `blue _(if, (:>; 2; 1), do: 1, else: 2)`.",
    };
  const right = `blue ${asBlue(form, isList ? ", " : "; ")}`;
  if (!parses(right) || /\b(?:do|fn|defn?|define|let|lambda)\b/.test(written)) {
    const isSpaced = call[1] !== "" && !/^\((?!fn)[-+*/\w]+ +[^;\s]/.test(written);
    return isSpaced
      ? undefined
      : {
          hint: "A Blue form has a space before it, semicolons between its items, and an atom for an operator: `blue (:+; 1; 2)`.",
        };
  }
  const rules = [
    call[1] === "" && "Blue needs a space before its form: without one, the bracket belongs to the call.",
    /[([] *(?:[-+*/<>=]+|and|or)[\s;,]/.test(written) &&
      "An operator at the head of a form is an atom, such as `:+`.",
    right.split(isList ? "," : ";").length > form.split(isList ? "," : ";").length &&
      (isList
        ? "Between brackets, the items of a form are separated by commas."
        : "The items of a form are separated by semicolons."),
  ].filter(Boolean);
  if (rules.length === 0) return undefined;
  const hint = `${rules.join(" ")} Write \`${right}\`.`;
  return {
    hint,
    fix: /#/.test(form) ? undefined : [replacing({ from: call.index, to: closing + 1 }, right)],
  };
};

/** Arithmetic and comparisons, with the operators between their operands. */
function infix(text: string, isOperand = false): string | undefined {
  if (!isForm(text)) return /^(?:-?[\d.]+|[a-z_]\w*)$/.test(text) ? text : undefined;
  const [head, ...items] = split(text.slice(1, -1), /\s/);
  const operands = items.map((item) => infix(item, true));
  const fits = /^(?:[-+*/]|and|or)$/.test(head)
    ? items.length >= 2
    : OPERATOR.test(head) && items.length === 2;
  if (!fits || operands.includes(undefined)) return undefined;
  const joined = operands.join(` ${head === "=" ? "==" : head} `);
  return isOperand ? `(${joined})` : joined;
}

const FORMS: readonly (readonly [heads: RegExp, hint: string])[] = [
  [/^(?:defn|defun|define)$/, `${DEF} A variable is bound with \`x = 1\`.`],
  [/^(?:def|let\*?|setq|set!|defvar)$/, "A variable is bound with `x = 1`, and holds for the lines below."],
  [/^(?:lambda|fn)$/, `An anonymous function is written ${FN}.`],
  [/^if$/, "A choice is written `if condition, do: a, else: b`."],
  [/^cond$/, "Several conditions are written `cond do condition -> result end`."],
  [/^(?:list|-?\d+)$/, "A list is written `[1, 2, 3]`."],
  [
    /^(?:cons|car|cdr|first|rest)$/,
    "`[head | tail]` builds a list, and `hd(list)` and `tl(list)` take it apart.",
  ],
  [/^(?:print|println|display)$/, '`IO.puts("text")` prints text, and `IO.inspect(value)` any value.'],
];

const prefixForm: Rule = (mistake) => {
  const { source, code, error, at } = mistake;
  const line = lineOf(mistake);
  if (!line || !either(UNPARSED, /cannot invoke def\/\d outside/).test(error)) return undefined;
  const start =
    mistake.lines.findLast(({ from, indent }) => from <= at && indent <= mistake.lines[0].indent) ?? line;
  const found = [start, line]
    .map(({ text, from }) => ({
      from,
      match: /^((?:\w+ = )?)\(([^\s()[\]{},;"]+) +(?![-+*/<>=|&%]+ |(?:and|or|in|if|is)\b)/.exec(text),
    }))
    .find(({ match }) => match);
  if (!found) return undefined;
  const [, binding, head] = found.match!;
  const from = found.from + binding.length;
  const to = (closingBracket(code, from) ?? -1) + 1;
  if (to <= at || to - from > LONGEST_FORM || /,|;|->|\bdo\b/.test(code.slice(from, to))) return undefined;
  const form = source.slice(from, to);
  const known = FORMS.find(([heads]) => heads.test(head));
  if (known) return { hint: `This is Lisp, and Elixir has no prefix forms. ${known[1]}` };
  const inBlue = parses(asBlue(form)) ? ` Blue reads prefix forms: \`blue ${asBlue(form)}\`.` : "";
  if (head[0] === ":" && OPERATOR.test(head.slice(1)))
    return inBlue ? { hint: `Elixir itself has no prefix forms.${inBlue}` } : undefined;
  if (!OPERATOR.test(head))
    return /^[a-zA-Z][\w.?!-]*$/.test(head)
      ? {
          hint: "A function's name stands before the parentheses, and commas separate its arguments: `max(1, 2)`. In Blue that is `blue (max; 1; 2)`.",
        }
      : undefined;
  const plain = infix(form);
  return {
    hint: `An operator stands between its operands: \`${plain ?? `a ${head === "=" ? "==" : head} b`}\`.${inBlue}`,
    fix: plain && !/\S/.test(code.slice(to).split("\n", 1)[0]) ? [replacing({ from, to }, plain)] : undefined,
  };
};

export const LISP: readonly Rule[] = [
  blue,
  habit({
    after: /^TokenMissingError: missing terminator: '/,
    sees: /'\(([^()']*)\)/,
    says: "A list is written with brackets and commas, `[1, 2]`, and code is quoted with `quote do: ...`.",
    becomes: ([, items]) => (/^[\d\s.]*$/.test(items) ? `[${split(items, /\s/).join(", ")}]` : undefined),
  }),
  habit({
    after: /^TokenMissingError: missing terminator: '/,
    sees: /(?<![\w'])'([a-z]\w*)$/,
    says: 'A symbol is an atom, `:$1`, and a string stands between two double quotes, `"$1"`.',
  }),
  prefixForm,
];
