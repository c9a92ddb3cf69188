import { blue } from "../../blue";
import { type Env, compileError, macrosOf, quoteIn, traceRule } from "../../expand";
import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { type Term, keywordGet } from "../../term";
import manual from "./manual.md?raw";

const declared = library("Blue", manual);
const defmacro = macrosOf(declared);
const quote = quoteIn("Blue");

const rewrite = (env: Env, program: Term): Term =>
  blue(program, {
    rewrote: (rule, before, after) => traceRule(env, declared.module.name, rule, before, after),
    refuse(form, message) {
      throw compileError(env, form, message);
    },
  });

defmacro("blue(program)", [is.term], "Reads blocks as Lisp forms: `blue (:+; 1; 2)` is `1 + 2`.", rewrite);

defmacro("__using__(options)", [is.list], "", (env, options) => {
  const body = keywordGet(options, "do");
  return body === undefined ? quote`import Blue` : quote`import Blue; ${rewrite(env, body)}`;
});
