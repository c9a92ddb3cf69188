import {
  type Module,
  Raised,
  type Task,
  breathe,
  call,
  callRemote,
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
import { EMPTY, FALSE, type Term, type TermMap, atom, listItems, structName, textOf } from "../term";
import { type Doc, NORMAL, group, isDoc } from "./algebra";
import { Plan, builtInPlan, structPlan } from "./collections";
import { render } from "./layout";
import {
  DEFAULT_OPTIONS,
  INSPECT,
  type Options,
  newOptionsStruct,
  optionsStruct,
  readOptions,
  withLimit,
  withOption,
} from "./options";

/** A library struct's implementation. It runs under `show` too, so it may wait for `toDoc` alone. */
export type Inspector = (struct: TermMap, options: Options) => Doc | Task<Doc>;

export const inspectors = new WeakMap<Module, Inspector>();

export function* runInspector(inspector: Inspector, struct: TermMap, options: Options): Task<Doc> {
  const result = inspector(struct, options);
  if (typeof result === "string" || !("next" in result)) return result;
  return yield* options.runsCode ? nested(result) : result;
}

function checkedDoc(result: Term): Doc {
  if (!isDoc(result)) throw functionClause("Inspect.Algebra", "group", [result, NORMAL]);
  return result as Doc;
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

function* structStep(struct: TermMap, options: Options): Task<Doc | Plan> {
  const type = typeOf(struct);
  if (options.runsCode && (libraryLoaders.has(type) || !findModule(type))) yield* loadModule(type);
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
    return options.runsCode ? yield* failureDoc(struct, error, options) : builtInPlan(struct, options);
  }
  return checkedDoc(result);
}

/** Users' code for a term that is no struct: an `inspect_fun`, or a built-in implementation redefined. */
function overrideFor(term: Term, options: Options): Term | undefined {
  if (options.customFun !== undefined || !options.runsCode) return options.customFun;
  const { linker } = currentWorld();
  if (linker.userModules.size === 0) return undefined;
  const name = implementationName(INSPECT, typeOf(term));
  return linker.userModules.has(name) ? linker.link(name, atom("inspect"), 2).fun : undefined;
}

/** Plans wait on a stack of ours, so a term may be nested to any depth. */
export function* carryOut(root: Doc | Plan, options: Options): Task<Doc> {
  const open: { plan: Plan; docs: Doc[] }[] = [];
  for (let step = root; ;) {
    if (step instanceof Plan) open.push({ plan: step, docs: [] });
    else if (open.length === 0) return step;
    else open.at(-1)!.docs.push(step);

    const { plan, docs } = open[open.length - 1];
    if (docs.length === plan.parts.length) {
      open.pop();
      step = plan.assemble(docs);
      if (options.runsCode) yield breathe();
      continue;
    }
    const term = plan.parts[docs.length];
    const inner =
      typeof term === "number" && !options.customFun
        ? options
        : withLimit(options, plan.limitAt(docs.length));
    if (structName(term)) {
      step = inner.structs ? yield* structStep(term as TermMap, inner) : builtInPlan(term, inner);
    } else {
      const override = overrideFor(term, inner);
      step =
        override === undefined
          ? builtInPlan(term, inner)
          : checkedDoc(yield call(override, term, optionsStruct(inner)));
    }
  }
}

/** As `Inspect.Algebra.to_doc/2`. */
export const toDoc = (term: Term, options: Options): Task<Doc> =>
  carryOut(
    new Plan(
      [term],
      () => options.limit,
      ([doc]) => doc,
    ),
    options,
  );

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
