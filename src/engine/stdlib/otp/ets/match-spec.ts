// Match patterns such as `{:"$1", :_}`, and the match specifications that are built from them.

import { Raised, type Task, breathe, callRemote } from "../../../runtime";
import {
  Atom,
  Cons,
  FALSE,
  TRUE,
  type Term,
  TermMap,
  Tuple,
  atom,
  equals,
  list,
  listItems,
  tupleItems,
  unroll,
} from "../../../term";
import { attempt } from "../../support/attempt";
import type { Rows } from "./rows";

export const ANYTHING = atom("_");
export const WHOLE_ROW = atom("$_");
export const ALL_VARIABLES = atom("$$");

type Bindings = Map<Term, Term>;

const isVariable = (term: Term): boolean => term instanceof Atom && /^\$(0|[1-9]\d*)$/.test(term.name);

function partsOf(term: Term): readonly Term[] {
  if (term instanceof Cons) return [term.head, term.tail];
  return term instanceof Tuple ? term.items : term instanceof TermMap ? term.values() : [];
}

/** The parts of a pattern that stand for more than one value. */
function holesIn(pattern: Term): Set<Term> {
  const holes = new Set<Term>();
  const pending = [pattern];
  for (const term of pending) {
    if (term === ANYTHING || isVariable(term) || term instanceof TermMap) holes.add(term);
    for (const part of partsOf(term)) pending.push(part);
  }
  return holes;
}

function matchPattern(pattern: Term, value: Term): Bindings | undefined {
  const bindings: Bindings = new Map();
  const pending: [Term, Term | undefined][] = [[pattern, value]];
  for (const [wanted, given] of pending) {
    if (given === undefined) return undefined;
    if (wanted === ANYTHING) continue;
    if (isVariable(wanted) && !bindings.has(wanted)) bindings.set(wanted, given);
    else if (wanted instanceof TermMap && given instanceof TermMap)
      for (const [key, inner] of wanted.entries()) pending.push([inner, given.get(key)]);
    else if (
      (wanted instanceof Cons && given instanceof Cons) ||
      (wanted instanceof Tuple && tupleItems(given, wanted.items.length))
    ) {
      const parts = partsOf(given);
      partsOf(wanted).forEach((part, index) => pending.push([part, parts[index]]));
    } else if (!equals(bindings.get(wanted) ?? wanted, given)) return undefined;
  }
  return bindings;
}

/** What a specification may call, by arity. */
const FUNCTIONS = [
  "self node",
  "is_atom is_binary is_bitstring is_boolean is_float is_function is_integer is_list is_map is_number is_pid is_port is_reference is_tuple abs bit_size byte_size ceil float floor hd length map_size node round size tl trunc tuple_size not bnot + -",
  "+ - * / div rem band bor bxor bsl bsr > >= < =< =:= == =/= /= xor element is_map_key map_get max min is_function",
  "binary_part is_record",
].map((names) => new Set(names.split(" ")));

/** Each with the operand that decides the result, and whether the operands after that one are skipped. */
const CONNECTIVES = new Map<string, [decisive: Term, isLazy: boolean]>([
  ["and", [FALSE, false]],
  ["or", [TRUE, false]],
  ["andalso", [FALSE, true]],
  ["orelse", [TRUE, true]],
]);

export const isCallable = (name: string, arity: number): boolean =>
  CONNECTIVES.has(name) || (FUNCTIONS[arity]?.has(name) ?? false);

function isExpression(term: Term, bound: ReadonlySet<Term>): boolean {
  const all = (terms: readonly Term[]): boolean => terms.every((part) => isExpression(part, bound));
  if (isVariable(term)) return bound.has(term);
  if (term instanceof Cons) return all([...unroll(term).items, unroll(term).tail]);
  if (term instanceof TermMap) return all(term.keys()) && all(term.values());
  if (!(term instanceof Tuple)) return true;
  const [head, ...args] = term.items;
  if (head instanceof Tuple) return args.length === 0 && all(head.items);
  if (!(head instanceof Atom)) return false;
  if (head.name === "const") return args.length === 1;
  return isCallable(head.name, args.length) && all(args);
}

/** What a call that fails gives. In a guard, it rejects the row. */
const FAILED = atom("EXIT");

class Evaluation {
  failed = false;

  constructor(
    private readonly row: Term,
    private readonly bindings: Bindings,
  ) {}

  *value(term: Term): Task {
    if (term === WHOLE_ROW) return this.row;
    if (term === ALL_VARIABLES) {
      const number = (variable: Term): number => Number((variable as Atom).name.slice(1));
      return list(
        [...this.bindings].sort(([left], [right]) => number(left) - number(right)).map(([, value]) => value),
      );
    }
    if (term instanceof Cons) {
      const { items, tail } = unroll(term);
      return list(yield* this.values(items), yield* this.value(tail));
    }
    if (term instanceof TermMap) {
      const values = yield* this.values(term.values());
      return TermMap.from((yield* this.values(term.keys())).map((key, index) => [key, values[index]]));
    }
    if (!(term instanceof Tuple)) return this.bindings.get(term) ?? term;
    const [head, ...args] = term.items;
    if (head instanceof Tuple) return new Tuple(yield* this.values(head.items));
    const { name } = head as Atom;
    if (name === "const") return args[0];
    if (CONNECTIVES.has(name)) return yield* this.connect(args, ...CONNECTIVES.get(name)!);
    const operands = yield* this.values(args);
    const result = yield* attempt(() => callRemote("erlang", name, ...operands));
    return result instanceof Raised ? this.fail() : result;
  }

  private *values(terms: readonly Term[]): Task<Term[]> {
    const values: Term[] = [];
    for (const term of terms) values.push(yield* this.value(term));
    return values;
  }

  private *connect(operands: readonly Term[], decisive: Term, isLazy: boolean): Task {
    let result: Term = decisive === TRUE ? FALSE : TRUE;
    for (const operand of operands) {
      const value = yield* this.value(operand);
      if (value !== TRUE && value !== FALSE) return this.fail();
      if (value === decisive) result = decisive;
      if (value === decisive && isLazy) break;
    }
    return result;
  }

  private fail(): Term {
    this.failed = true;
    return FAILED;
  }
}

export interface Clause {
  readonly pattern: Term;
  readonly guards: readonly Term[];
  readonly result: Term;
}

/** `undefined` for a specification that is not valid. */
export function clausesOf(specification: Term): Clause[] | undefined {
  const clauses = listItems(specification)?.map((given): Clause | undefined => {
    const parts = tupleItems(given, 3);
    const [guards, body] = parts ? parts.slice(1).map(listItems) : [];
    if (!parts || !guards || !body?.length) return undefined;
    const bound = holesIn(parts[0]);
    return [...guards, ...body].every((term) => isExpression(term, bound))
      ? { pattern: parts[0], guards, result: body.at(-1)! }
      : undefined;
  });
  return clauses?.every((clause) => clause !== undefined) ? clauses : undefined;
}

/** What the first clause that accepts `row` makes of it. `whole` is the value of `:"$_"`. */
export function* applyClauses(clauses: readonly Clause[], row: Term, whole = row): Task<Term | undefined> {
  for (const { pattern, guards, result } of clauses) {
    const bindings = matchPattern(pattern, row);
    if (!bindings) continue;
    const evaluation = new Evaluation(whole, bindings);
    let accepted = true;
    for (const guard of guards) accepted &&= (yield* evaluation.value(guard)) === TRUE && !evaluation.failed;
    if (accepted) return yield* evaluation.value(result);
  }
  return undefined;
}

/** A pattern that spells its key out needs no scan. */
function candidates(rows: Rows, clauses: readonly Clause[]): readonly Tuple[] {
  const key =
    clauses.length === 1 && clauses[0].pattern instanceof Tuple ? rows.keyOf(clauses[0].pattern) : undefined;
  return key !== undefined && holesIn(key).size === 0 ? [...rows.lookup(key)] : rows.all();
}

/** The rows that the clauses accept, each with its result. */
export function* select(rows: Rows, clauses: readonly Clause[]): Task<[row: Tuple, result: Term][]> {
  const selected: [Tuple, Term][] = [];
  for (const row of candidates(rows, clauses)) {
    yield breathe();
    const result = yield* applyClauses(clauses, row);
    if (result !== undefined) selected.push([row, result]);
  }
  return selected;
}
