/** The special forms that have a name. They belong to the expander, so no module carries their docs. */
export const specialFormDocs: readonly (readonly [signature: string, doc: string])[] = [
  [
    "alias(module, opts)",
    "Lets the last part of a module's name, or the name under `:as`, stand for it from here on.",
  ],
  ["case(condition, clauses)", "Runs the first clause whose pattern and guard match the value."],
  ["cond(clauses)", "Runs the first clause whose condition is neither `false` nor `nil`."],
  ["for(args)", "Builds a collection from generators and filters; `:into`, `:uniq` and `:reduce` say how."],
  [
    "import(module, opts)",
    "Lets a module's functions and macros be called without its name; `:only` and `:except` choose which.",
  ],
  ["quote(opts, block)", "Gives the tree of the code in its block, without running it."],
  ["receive(args)", "Takes the first message that matches a clause, waiting for one until `after` runs out."],
  ["require(module, opts)", "Lets a module's macros be called from here on."],
  ["super(args)", "Calls the definition that the current one overrides."],
  ["try(args)", "Runs its block, and hands what goes wrong to `rescue` or `catch`; `after` runs either way."],
  ["unquote(expr)", "Inside `quote`, puts the value of an expression into the tree."],
  ["unquote_splicing(expr)", "Inside `quote`, puts each item of a list into the tree, side by side."],
  [
    "with(args)",
    "Goes on through its `<-` clauses while they match; the first value that does not is the result, or goes to `else`.",
  ],
];
