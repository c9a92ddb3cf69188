import { show } from "../../print";
import { argumentError, currentProcess } from "../../runtime";
import * as is from "../../runtime/checks";
import type { RichOutput } from "../../runtime/rich-output";
import {
  OK,
  type Term,
  alias,
  atom,
  atomMap,
  binary,
  bool,
  list,
  oneOrMany,
  struct,
  tuple,
  tupleItems,
} from "../../term";
import { Control, type Subscriber } from "./control";
import { INTERVAL, enumerateEvents, eventStream, isControl, milliseconds, sourceOf } from "./events";
import { Form } from "./form";
import { option } from "./options";
import type { Action } from "./protocol";
import { defkino } from "./render";

class Button extends Control {
  constructor(private readonly label: string) {
    super();
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "button", id, label: this.label }));
  }

  protected detailsOf() {
    return {};
  }
}

class Keyboard extends Control {
  constructor(private readonly events: readonly unknown[]) {
    super();
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "keyboard", id }));
  }

  protected detailsOf(action: Action): Record<string, Term> | undefined {
    if (!this.events.includes(action.type)) return undefined;
    if (action.type === "status") return { enabled: bool(action.enabled) };
    return "key" in action ? { key: binary(action.key) } : undefined;
  }
}

const { def } = defkino(
  "Kino.Control",
  "Buttons, forms and keys, and streams of their events.",
  "ref attrs",
  (kino) => isControl.accept(kino)?.output(),
);
enumerateEvents("Kino.Control");

const control = (type: string, ref: Control): Term =>
  struct(alias("Kino.Control"), { ref, attrs: atomMap({ type: atom(type) }) });

def("button(label)", [is.text], "A button, whose events have `type: :click`.", (label) =>
  control("button", new Button(label)),
);

def(
  "form(fields, opts \\\\ [])",
  [is.list, is.options],
  "Several inputs whose values come together, with `submit: label` or `report_changes: true`.",
  (fields, options) => control("form", new Form(fields, options)),
);

def(
  "keyboard(events, opts \\\\ [])",
  [is.items, is.options],
  "A switch that reports `:keydown`, `:keyup` and its own `:status` while it is on.",
  (given, options) => {
    const events = given.map(is.oneOf("keydown", "keyup", "status").accept);
    if (events.length === 0 || events.includes(undefined))
      throw argumentError(`expected a list of :keydown, :keyup or :status, got: ${show(list(given))}`);
    option(options, "default_handlers", is.oneOf("off", "on", "disable_only"), ":off, :on or :disable_only");
    return control("keyboard", new Keyboard(events));
  },
);

def(
  "interval(milliseconds)",
  [milliseconds],
  "A source of events for `stream/1`, at a steady pace.",
  (period) => tuple(INTERVAL, period),
);

def(
  "stream(source)",
  [is.term],
  "The events of a control, an input or an interval, or of a list of them.",
  (given) => eventStream(oneOrMany(given).map((source) => sourceOf(source))),
);

def(
  "tagged_stream(entries)",
  [is.items],
  "The events of each `{tag, source}`, as `{tag, event}`.",
  (entries) =>
    eventStream(
      entries.map((entry) => {
        const [tag, source] = tupleItems(entry, 2) ?? [];
        if (source === undefined)
          throw argumentError(`expected each entry to be {tag, source}, got: ${show(entry)}`);
        return sourceOf(source, tag);
      }),
    ),
);

class Mailing implements Subscriber {
  readonly process = currentProcess();

  constructor(private readonly tag: Term) {}

  hear(event: Term): void {
    this.process.send(tuple(this.tag, event));
  }
}

function unsubscribe(source: Control): Term {
  for (const subscriber of source.subscribers)
    if (subscriber instanceof Mailing && subscriber.process === currentProcess())
      source.unsubscribe(subscriber);
  return OK;
}

def(
  "subscribe(source, tag)",
  [isControl, is.term],
  "Sends the caller each event, as `{tag, event}`.",
  (source, tag) => {
    unsubscribe(source);
    source.subscribe(new Mailing(tag));
    return OK;
  },
);

def("unsubscribe(source)", [isControl], "Ends the caller's subscription.", unsubscribe);
