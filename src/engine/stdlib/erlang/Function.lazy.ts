import { library } from "../../runtime";
import * as is from "../../runtime/checks";
import { funInfo, funInfoItem, makeFun } from "./control";

const { defbif } = library("Function", "Functions on functions.");

defbif("identity(value)", [is.term], "The value as it is.", (value) => value);
defbif(
  "capture(module, function_name, arity)",
  [is.atom, is.atom, is.index],
  "The function `&module.function_name/arity`.",
  makeFun,
);
defbif("info(fun)", [is.fun()], "A function's module, name, arity, captured values and type.", funInfo);
defbif("info(fun, item)", [is.fun(), is.term], "One `{item, value}` of `info/1`.", funInfoItem);
