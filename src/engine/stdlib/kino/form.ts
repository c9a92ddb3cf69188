import { show } from "../../print";
import { argumentError } from "../../runtime";
import * as is from "../../runtime/checks";
import type { FormSettings, RichOutput } from "../../runtime/rich-output";
import { type Atom, NIL, type Term, TermMap, keywordEntries, keywordFlag } from "../../term";
import { Control } from "./control";
import { Input, nextKey } from "./input";
import { holding, option } from "./options";
import type { Action } from "./protocol";

/** A field that is `nil` is not drawn, and is `nil` in the events. */
function inputsOf(fields: Term): Map<Atom, Input | undefined> {
  const entries = keywordEntries(fields);
  if (!entries?.length)
    throw argumentError(`expected a keyword list with at least one field, got: ${show(fields)}`);
  return new Map(
    entries.map(([name, given]) => {
      const input = holding(Input).accept(given);
      if (input || given === NIL) return [name, input];
      throw argumentError(`expected each field to be an input or nil, got: ${show(given)} for ${show(name)}`);
    }),
  );
}

/** Copies of some inputs, whose values come together in each event. */
export class Form extends Control {
  private readonly names: readonly Atom[];
  private readonly drawn: readonly (readonly [Atom, Input])[];
  private readonly settings: FormSettings;

  constructor(given: Term, options: Term) {
    super();
    const inputs = inputsOf(given);
    this.names = [...inputs.keys()];
    this.drawn = [...inputs].flatMap(([name, input]) => (input ? [[name, input] as const] : []));
    const submit = option(options, "submit", is.text, "the label of a button");
    const reportsChanges = keywordFlag(options, "report_changes");
    if (submit === undefined && !reportsChanges)
      throw argumentError("expected a form to have a :submit label, or report_changes: true");
    const reset = option(
      options,
      "reset_on_submit",
      is.either(is.boolean, is.items),
      "a boolean or a list of fields",
    );
    const fields = this.drawn.map(([, { field }]) => ({ ...field, key: nextKey(field.key) }));
    const resets = fields.filter((_, index) =>
      Array.isArray(reset) ? reset.includes(this.drawn[index][0]) : reset,
    );
    this.settings = { fields, submit, reportsChanges, resets: resets.map(({ key }) => key) };
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "form", id, ...this.settings }));
  }

  protected detailsOf(action: Action) {
    if (!("values" in action)) return undefined;
    const data = TermMap.from([
      ...this.names.map((name) => [name, NIL] as const),
      ...this.drawn.map(([name, input], index) => [name, input.termOf(action.values[index])] as const),
    ]);
    return { data };
  }
}
