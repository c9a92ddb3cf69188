// How many tests have ended in each way.

import { type Atom, NIL, type Term, type TermMap, type Tuple, atomMap, field, listItems } from "../../term";
import { plural } from "./settings";

type Status = "passed" | "failed" | "skipped" | "excluded" | "invalid";

/** Of an `%ExUnit.Test{}` or an `%ExUnit.TestModule{}`. */
export function statusOf(record: Term): Status {
  const state = field(record, "state")!;
  return state === NIL ? "passed" : (((state as Tuple).items[0] as Atom).name as Status);
}

const typeOf = (test: Term): string => (field(field(test, "tags")!, "test_type") as Atom).name;

const counted = (count: number, type: string): string => `${count} ${count === 1 ? type : plural(type)}`;

export class Tally {
  private readonly all = { passed: 0, failed: 0, skipped: 0, excluded: 0, invalid: 0 };
  private readonly byType = new Map<string, { passed: number; failed: number }>();

  count(status: Status): number {
    return this.all[status];
  }

  get total(): number {
    return Object.values(this.all).reduce((sum, count) => sum + count);
  }

  get failures(): number {
    return this.all.failed + this.all.invalid;
  }

  addTest(test: Term, status = statusOf(test), amount = 1): void {
    this.all[status] += amount;
    if (status !== "passed" && status !== "failed") return;
    const type = typeOf(test);
    if (!this.byType.has(type)) this.byType.set(type, { passed: 0, failed: 0 });
    this.byType.get(type)![status] += amount;
  }

  /** If cleaning up after a module fails, its tests that had passed count as failed. */
  addModule(module: Term): void {
    if (statusOf(module) !== "failed") return;
    for (const test of listItems(field(module, "tests")!)!) {
      if (statusOf(test) !== "passed") continue;
      this.addTest(test, "passed", -1);
      this.addTest(test, "failed");
    }
  }

  /** As `ExUnit.run/1` gives them. */
  counts(): TermMap {
    const { skipped, excluded } = this.all;
    return atomMap({ total: this.total, failures: this.failures, skipped, excluded });
  }

  private get types(): [string, { passed: number; failed: number }][] {
    return [...this.byType].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** Such as `2/3 passed (1/1 doctest, 1/2 tests)`. */
  passedText(): string {
    const { passed, failed } = this.all;
    if (passed + failed === 0) return "0 tests";
    const share = (count: number): string => (failed > 0 ? `${count}/` : "");
    const parts = this.types.map(
      ([type, each]) => share(each.passed) + counted(each.passed + each.failed, type),
    );
    return `${share(passed)}${passed + failed} passed${parts.length > 1 ? ` (${parts.join(", ")})` : ""}`;
  }

  failedText(): string {
    return this.types.flatMap(([type, { failed }]) => (failed > 0 ? counted(failed, type) : [])).join(", ");
  }
}
