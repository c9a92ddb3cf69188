export { refuseIfLacking } from "./calls/call";
export { joinAlias, resolveAlias } from "./env/aliases";
export * from "./env/env";
export { envFromStruct, envToStruct, initialEnv } from "./env/env-struct";
export { importOf, withImport } from "./env/imports";
export { type OpenModule, openModules } from "./env/open-module";
export {
  SNAPSHOT,
  type Snapshot,
  evaluate,
  parseOrRaise,
  reportSyntaxWarnings,
  syntaxError,
} from "./evaluate";
export { matchesAnything, splitGuards } from "./forms/clauses";
export { expandClause } from "./forms/fn";
export { quotingIn } from "./forms/quote";
export { expandFully, expandOnce } from "./macros/expand-once";
export { nextCounter } from "./macros/hygiene";
export { macrosOf, traceRule } from "./macros/macro";
export * from "./macros/trace";
export * from "./messages/diagnostics";
export { undefinedHint } from "./messages/hints";
export { directives, watchingDirectives } from "./messages/unused-directives";
export { annotate } from "./quoting/annotate";
export { escape } from "./quoting/escape";
export { quoteIn } from "./quoting/template";
export { findHoles } from "./quoting/unquote";
export { verbatim } from "./quoting/verbatim";
export { errorToHandle } from "./running/former-error";
export { specialForm } from "./special-forms";
