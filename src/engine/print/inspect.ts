import {
  type Module,
  type Process,
  Raised,
  type Task,
  breathe,
  call,
  callRemote,
  currentProcess,
  currentWorld,
  exception,
  exceptionOf,
  findModule,
  functionClause,
  implementationName,
  libraryLoaders,
  loadModule,
  nested,
  stacktraceOf,
  typeOf,
} from "../runtime";
import {
  EMPTY,
  FALSE,
  type Term,
  type TermMap,
  atom,
  listItems,
  structName,
  textOf,
  tuple,
  tupleItems,
} from "../term";
import { type Doc, NORMAL, docTerm, group, isDoc } from "./algebra";
import { builtInPlan, isWellFormed, structPlan } from "./collections";
import { render } from "./layout";
import {
  DEFAULT_OPTIONS,
  INSPECT,
  INSPECT_OPTS,
  type Options,
  newOptionsStruct,
  optionsStruct,
  readOptions,
  withOption,
} from "./options";
import { type Inspected, Opened, Plan, Printed, docOf } from "./plan";

/** A library struct's implementation. It runs under `show` too, so it may wait for `toDoc` alone. */
export type Inspector = (struct: TermMap, options: Options) => Inspected | Task<Inspected>;

export const inspectors = new WeakMap<Module, Inspector>();

const isTask = <Value extends Inspected | Plan>(step: Value | Task<Value>): step is Task<Value> =>
  typeof step === "object" && "next" in step;

export function* runInspector(inspector: Inspector, struct: TermMap, options: Options): Task<Inspected> {
  const result = inspector(struct, options);
  if (!isTask(result)) return result;
  return yield* options.runsCode ? nested(result) : result;
}

/** What an implementation returns: a document, or `{document, options}`. */
export const inspectedTerm = (inspected: Inspected): Term =>
  inspected instanceof Printed
    ? tuple(docTerm(inspected.doc), optionsStruct(inspected.options))
    : docTerm(inspected);

/** Reads what users' code returned for a term. */
export function readInspected(result: Term): Inspected {
  const [first, second] = tupleItems(result, 2) ?? [];
  const hasOptions = second !== undefined && structName(second) === INSPECT_OPTS;
  const doc = hasOptions ? first : result;
  if (!isDoc(doc)) throw functionClause("Inspect.Algebra", "group", [doc, NORMAL]);
  return hasOptions ? new Printed(doc as Doc, readOptions(second as TermMap)) : (doc as Doc);
}

/** The processes that are wording a failure, which may well mention the struct that failed. */
const explaining = new WeakSet<Process>();

function* failureStep(struct: TermMap, error: Raised, options: Options): Task<Inspected | Plan> {
  if (!options.runsCode || explaining.has(currentProcess())) return builtInPlan(struct, options);
  const process = currentProcess();
  explaining.add(process);
  try {
    return yield* failureDoc(struct, error, options);
  } finally {
    explaining.delete(process);
  }
}

function* failureDoc(struct: TermMap, error: Raised, options: Options): Task<Doc> {
  const cause = exceptionOf(error);
  const asMap = {
    ...withOption(withOption(options, "syntax_colors", EMPTY), "structs", FALSE),
    customFun: undefined,
  };
  const failure = exception("Inspect.Error", {
    exception_module: structName(cause)!,
    exception_message: yield callRemote("Exception", "message", cause),
    stacktrace: stacktraceOf(error),
    inspected_struct: render(yield* toDoc(struct, asMap), options.width),
  });
  if (!options.safe) throw new Raised("error", failure);
  return yield* toDoc(failure, asMapOnFailure(options));
}

/** The failure itself must print, whatever function or setting failed on the struct. */
const asMapOnFailure = (options: Options): Options => ({ ...options, customFun: undefined, safe: false });

function* structStep(struct: TermMap, options: Options): Task<Inspected | Plan> {
  const type = typeOf(struct);
  if (options.runsCode && (libraryLoaders.has(type) || !findModule(type))) yield* loadModule(type);
  if (!isWellFormed(struct)) return builtInPlan(struct, options);
  const implementation = findModule(implementationName(INSPECT, type));
  const inspector = implementation && inspectors.get(implementation);
  let result: Term;
  try {
    if (options.customFun !== undefined)
      result = yield call(options.customFun, struct, optionsStruct(options));
    else if (inspector) return yield* runInspector(inspector, struct, options);
    else if (!implementation || !options.runsCode) return structPlan(struct, options);
    else result = yield callRemote(implementation.name, "inspect", struct, optionsStruct(options));
  } catch (error) {
    if (!(error instanceof Raised) || error.kind !== "error" || error.details.fatal) throw error;
    return yield* failureStep(struct, error, options);
  }
  return readInspected(result);
}

/** Users' code for a term that is no struct: an `inspect_fun`, or a built-in implementation redefined. */
function overrideFor(term: Term, options: Options): Term | undefined {
  if (options.customFun !== undefined || !options.runsCode) return options.customFun;
  const { linker } = currentWorld();
  if (linker.userModules.size === 0) return undefined;
  const name = implementationName(INSPECT, typeOf(term));
  return linker.userModules.has(name) ? linker.link(name, atom("inspect"), 2).fun : undefined;
}

function* userStep(fun: Term, term: Term, options: Options): Task<Inspected> {
  return readInspected(yield call(fun, term, optionsStruct(options)));
}

/** The first step of inspecting a term. Only a struct or users' code needs a task. */
function begin(term: Term, options: Options): Inspected | Plan | Task<Inspected | Plan> {
  if (structName(term))
    return options.structs ? structStep(term as TermMap, options) : builtInPlan(term, options);
  const override = overrideFor(term, options);
  return override === undefined ? builtInPlan(term, options) : userStep(override, term, options);
}

/** Plans wait on a stack of ours, so a term may be nested to any depth. */
function* finish(first: ReturnType<typeof begin>, initial: Options): Task<Printed> {
  const open: Opened[] = [];
  for (let [begun, options] = [first, initial]; ;) {
    const step = isTask(begun) ? yield* begun : begun;
    if (step instanceof Plan) open.push(new Opened(step, options));
    else {
      if (step instanceof Printed) options = step.options;
      if (open.length === 0) return new Printed(docOf(step), options);
      open.at(-1)!.add(docOf(step));
    }
    const part = open.at(-1)!.next(options);
    if (part) begun = begin(part[0], (options = part[1]));
    else {
      begun = open.pop()!.close(options);
      if (options.runsCode) yield breathe();
    }
  }
}

/** What an implementation that has come as far as `step` returns. */
export function* carryOut(step: Inspected | Plan, options: Options): Task<Inspected> {
  if (!(step instanceof Plan)) return step;
  const printed = yield* finish(step, options);
  return step.arrangement.hidesMore ? printed.doc : printed;
}

/** As `Inspect.Algebra.to_doc_with_opts/2`. */
export const toPrinted = (term: Term, options: Options): Task<Printed> =>
  finish(begin(term, options), options);

/** As `Inspect.Algebra.to_doc/2`. */
export function* toDoc(term: Term, options: Options): Task<Doc> {
  return (yield* toPrinted(term, options)).doc;
}

const optionsFrom = (keywords: Term): Options => readOptions(newOptionsStruct(listItems(keywords) ?? []));

/** As `Kernel.inspect/2`. `keywords` is its list of options. */
export function* inspect(term: Term, keywords: Term = EMPTY): Task<string> {
  const options = optionsFrom(keywords);
  return textOf(render(group(yield* toDoc(term, options)), options.pretty ? options.width : Infinity));
}

/** As `IO.inspect/2`, which keeps to the width whatever `pretty` says. */
export function* inspectToWidth(term: Term, keywords: Term = EMPTY): Task<string> {
  const options = optionsFrom(keywords);
  return textOf(render(group(yield* toDoc(term, options)), options.width));
}

interface ShowOptions {
  readonly width?: number;
  readonly limit?: number;
  readonly printableLimit?: number;
}

const SHOW_DEFAULTS: Options = { ...DEFAULT_OPTIONS, width: Infinity, runsCode: false };

/** `inspect` at once, also where no process runs. It passes over users' `Inspect` implementations. */
export function show(term: Term, given?: ShowOptions): string {
  const options = given ? { ...SHOW_DEFAULTS, ...given } : SHOW_DEFAULTS;
  return textOf(render(group(toDoc(term, options).next().value as Doc), options.width));
}
