// What ran how often, and what never did.

import type { CellSource } from "../../expand";
import { type Span, type SyntaxNode, asVariable } from "../../syntax";
import type { Term } from "../../term";
import type { Counted, CoverageMarks } from "./protocol";
import {
  type Written,
  definitionOf,
  isDefinition,
  isLiteral,
  isStructure,
  mayBeForm,
  calledName,
  nodesOf,
  signOf,
  spanOf,
} from "./written";

export class Tally {
  runs = 0;
  /** It was matched as a pattern, or ran for a macro. That is no part of the run, but it is not unused either. */
  isUsed = false;
}

const hasRun = ({ runs, isUsed }: Tally): boolean => runs > 0 || isUsed;

const isRest = (node: SyntaxNode): boolean =>
  calledName(node) === "&" && asVariable(node.children[0].term)?.name.name === "rest";

/** What a node hands down to those inside it. */
interface Surroundings {
  /** The node under which its signs were counted. */
  readonly region: SyntaxNode | undefined;
  /** Whether code with no tally never ran. A library macro may well have read it instead, as in `x in 1..3`. */
  readonly isAllCounted: boolean;
  readonly isQuoted: boolean;
}

const OUTERMOST: Surroundings = { region: undefined, isAllCounted: false, isQuoted: false };

export class Coverage {
  /** Calls of users' macros, each with all the terms of its result. */
  private readonly macroCalls = new Map<SyntaxNode, Set<Term>>();
  private readonly tallies = new Map<SyntaxNode, Tally>();
  /** For each region, the tallies of the code in it whose place is unknown, by its `signOf`. */
  private readonly signs = new Map<SyntaxNode, Map<Term, Tally[]>>();

  tallyOf(node: SyntaxNode): Tally {
    let tally = this.tallies.get(node);
    if (!tally) this.tallies.set(node, (tally = new Tally()));
    return tally;
  }

  addMacroCall(call: SyntaxNode, passedOn: Iterable<Term>): void {
    this.macroCalls.set(call, new Set([...(this.macroCalls.get(call) ?? []), ...passedOn]));
  }

  addRegion(region: SyntaxNode): void {
    if (!this.signs.has(region)) this.signs.set(region, new Map());
  }

  addSign(region: SyntaxNode, sign: Term): Tally {
    this.addRegion(region);
    const bySign = this.signs.get(region)!;
    const tally = new Tally();
    if (bySign.has(sign)) bySign.get(sign)!.push(tally);
    else bySign.set(sign, [tally]);
    return tally;
  }

  marksOf(cell: CellSource): CoverageMarks {
    const { runs, unrun } = this.judge(cell);
    const never: Span[] = [];
    const counts: Counted[] = [];
    /** The count that a reader would assume, from the nearest one shown around. None inside grey code. */
    const assumed = new Map<Written | undefined, number | undefined>([[undefined, 1]]);
    for (const written of nodesOf(cell)) {
      const { node, parent } = written;
      const around = assumed.get(parent);
      const isGrey = around !== undefined && unrun.has(written);
      const count = calledName(node) === "__block__" && !node.parens ? undefined : runs.get(written);
      if (isGrey) never.push(spanOf(node));
      else if (around && count && count !== around) counts.push({ ...spanOf(node), count });
      assumed.set(written, isGrey ? undefined : around && (count ?? around));
    }
    return { never, counts };
  }

  private judge(cell: CellSource): { runs: Map<Written, number>; unrun: Set<Written> } {
    const [runs, unrun] = [new Map<Written, number>(), new Set<Written>()];
    const inside = new Map<Written | undefined, Surroundings>([[undefined, OUTERMOST]]);
    const holdsLiveCode = new Set<Written>();
    const lookalikes = new Map<Tally[], Written[]>();
    for (const written of nodesOf(cell)) {
      const { node, parent } = written;
      const around = this.surroundingsOf(written, inside.get(parent)!, inside.get(parent?.parent)!);
      const own = this.tallies.get(node);
      const region = own || this.signs.has(node) ? node : around.region;
      const tallies = own ? [own] : this.talliesBySign(node, region, around);
      inside.set(written, {
        region,
        isAllCounted: own ? this.macroCalls.has(node) : around.isAllCounted,
        isQuoted: around.isQuoted || calledName(node) === "quote",
      });
      if (!tallies) {
        // What a macro has passed on, another may have read, as `..` reads its bounds.
        const isPassedOn = region && this.macroCalls.get(region)?.has(node.term);
        const isCode = !isStructure(node) && calledName(node) !== "__aliases__";
        if (around.isAllCounted && isCode && !isPassedOn) unrun.add(written);
      } else if (!tallies.some(hasRun)) {
        unrun.add(written);
        if (!lookalikes.has(tallies)) lookalikes.set(tallies, []);
        lookalikes.get(tallies)!.push(written);
      } else {
        // Of several with one sign, nothing tells which is which.
        const isExact = own || (tallies.length === 1 && !this.macroCalls.has(region!));
        if (isExact && tallies[0].runs > 0 && !isStructure(node)) runs.set(written, tallies[0].runs);
        for (let outer = parent; outer && !holdsLiveCode.has(outer); outer = outer.parent) {
          holdsLiveCode.add(outer);
          if (!this.tallies.has(outer.node)) unrun.delete(outer);
        }
      }
    }
    // One that has no tally may have become a pattern, and nothing tells which.
    for (const [tallies, alike] of lookalikes)
      if (alike.length > tallies.length) for (const written of alike) unrun.delete(written);
    return { runs, unrun };
  }

  private talliesBySign(node: SyntaxNode, region: SyntaxNode | undefined, around: Surroundings) {
    const sign = isLiteral(node) || around.isAllCounted ? signOf(node.term) : undefined;
    return region && sign !== undefined ? this.signs.get(region)?.get(sign) : undefined;
  }

  /** Heads, keys and the left of a match are not evaluated, and a function that was never called has no tallies. */
  private surroundingsOf(
    { node, parent }: Written,
    around: Surroundings,
    further: Surroundings,
  ): Surroundings {
    if (!parent) return around;
    const outer = parent.node;
    const name = calledName(outer);
    const isFirst = outer.children[0] === node;
    const notEvaluated = { ...around, region: undefined, isAllCounted: false };
    if (outer.head === node || (name === "&" && isLiteral(node))) return notEvaluated;
    if (mayBeForm(outer) && this.macroCalls.has(outer) && (isFirst || isRest(node))) return notEvaluated;
    if (isDefinition(outer) && !around.isQuoted)
      return isFirst ? notEvaluated : { ...around, isAllCounted: true };
    const defaulted = name === "\\\\" && !isFirst && !around.isQuoted && definitionOf(parent.parent);
    if (defaulted) return { ...around, region: defaulted, isAllCounted: true };
    if (name === "->" && this.signs.has(outer)) {
      if (!isFirst) return { ...around, isAllCounted: false };
      return calledName(further.region) === "cond" ? further : notEvaluated;
    }
    const isKey = outer.form === "keyword pair" || outer.form === "section";
    const isPattern = (name === "<-" || name === "=") && !around.isAllCounted;
    return isFirst && (isKey || isPattern) ? notEvaluated : around;
  }
}
