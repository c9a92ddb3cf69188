// Tests of a value's kind that need more than one built-in guard.

import * as is from "../../runtime/checks";
import type { Term } from "../../term";
import { defmacro, generated, quote, refuseInPattern } from "./declare";

defmacro("is_nil(term)", [is.term], "Whether the term is `nil`.", (_env, term) => quote`${term} == nil`);

const structGuard = (term: Term): Term =>
  quote`is_map(${term}) and :erlang.is_map_key(:__struct__, ${term}) and is_atom(:erlang.map_get(:__struct__, ${term}))`;

const namedStructGuard = (term: Term, name: Term): Term => quote`
  is_map(${term}) and (is_atom(${name}) or :fail) and :erlang.is_map_key(:__struct__, ${term}) and
    :erlang.map_get(:__struct__, ${term}) == ${name}`;

const exceptionGuard = (isStruct: Term, term: Term): Term =>
  quote`${isStruct} and :erlang.is_map_key(:__exception__, ${term})`;

defmacro("is_struct(term)", [is.term], "Whether the term is a struct.", (env, term) => {
  refuseInPattern(env, "is_struct");
  if (env.context === "guard") return structGuard(term);
  return quote`
    case ${term} do
      %_{} -> true
      _ -> false
    end`;
});

defmacro(
  "is_struct(term, name)",
  [is.term, is.term],
  "Whether the term is a struct of that module.",
  (env, term, name) => {
    refuseInPattern(env, "is_struct");
    if (env.context === "guard") return namedStructGuard(term, name);
    return generated`
      case ${name} do
        name when is_atom(name) ->
          case ${term} do
            %{__struct__: ^name} -> true
            _ -> false
          end
        _ -> raise ArgumentError
      end`;
  },
);

defmacro("is_exception(term)", [is.term], "Whether the term is an exception.", (env, term) => {
  refuseInPattern(env, "is_exception");
  if (env.context === "guard") return exceptionGuard(structGuard(term), term);
  return quote`
    case ${term} do
      %_{__exception__: _} -> true
      _ -> false
    end`;
});

defmacro(
  "is_exception(term, name)",
  [is.term, is.term],
  "Whether the term is an exception of that module.",
  (env, term, name) => {
    refuseInPattern(env, "is_exception");
    if (env.context === "guard") return exceptionGuard(namedStructGuard(term, name), term);
    return quote`
      case ${name} do
        name when is_atom(name) ->
          case ${term} do
            %{__struct__: ^name, __exception__: _} -> true
            _ -> false
          end
        _ -> raise ArgumentError
      end`;
  },
);

defmacro("is_non_struct_map(term)", [is.term], "Whether the term is a map but no struct.", (env, term) => {
  refuseInPattern(env, "is_non_struct_map");
  if (env.context === "guard") {
    const isStruct = quote`:erlang.is_map_key(:__struct__, ${term}) and is_atom(:erlang.map_get(:__struct__, ${term}))`;
    return quote`is_map(${term}) and not ${isStruct}`;
  }
  return quote`
    case ${term} do
      %_{} -> false
      %{} -> true
      _ -> false
    end`;
});
