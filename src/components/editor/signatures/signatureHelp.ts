import { closeCompletion } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import {
  type EditorState,
  type Extension,
  Prec,
  StateEffect,
  StateField,
  type Transaction,
} from "@codemirror/state";
import {
  closeHoverTooltips,
  type EditorView,
  keymap,
  type Rect,
  showTooltip,
  type Tooltip,
  ViewPlugin,
} from "@codemirror/view";
import { lookUp } from "../documentation";
import { type Call, callAtEnd, parametersInCell, parametersOf } from "./calls";
import { signatureCard } from "./SignatureCard";

/** The work waits until the keystroke is on the screen. */
const DELAY_MS = 50;
/** The text is scanned each time, which in a longer cell would hold up the next key. */
const LONGEST_CELL = 20_000;

/** Starts to follow the cursor, until it leaves every call. */
export const openSignatures = StateEffect.define();
const closeSignatures = StateEffect.define();
const showCard = StateEffect.define<Tooltip | null>();

function opens(transaction: Transaction): boolean {
  let typed = "";
  if (transaction.isUserEvent("input.type"))
    transaction.changes.iterChanges((...change) => (typed += change[4]));
  return /[(,]/.test(typed) || transaction.effects.some((effect) => effect.is(openSignatures));
}

/** `undefined` while closed, and `null` while there is nothing to show. */
const card = StateField.define<Tooltip | null | undefined>({
  create: () => undefined,
  update(tooltip, transaction) {
    const { effects, changes, docChanged, selection } = transaction;
    if (effects.some((effect) => effect.is(closeSignatures))) return undefined;
    if (tooltip === undefined) return opens(transaction) ? null : undefined;
    const shown = effects.find((effect) => effect.is(showCard));
    if (shown) return shown.value;
    return tooltip && (docChanged || selection) ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field, (tooltip) => tooltip ?? null),
});

/** The lines from the call's name to the cursor, all of which the card keeps clear of. */
function linesOfCall(view: EditorView, from: number): Rect {
  const { head } = view.state.selection.main;
  const { left } = view.coordsAtPos(from) ?? view.contentDOM.getBoundingClientRect();
  const top = view.documentTop + view.lineBlockAt(Math.min(from, head)).top;
  return { left, right: left, top, bottom: view.documentTop + view.lineBlockAt(head).bottom };
}

const tooltipFor = (call: Call, signatures: string[][]): Tooltip => ({
  pos: call.from,
  above: true,
  create: (view) => ({
    ...signatureCard(call, signatures),
    offset: { x: -9, y: 2 },
    getCoords: (from) => linesOfCall(view, from),
  }),
});

async function signaturesOf(cellId: string, state: EditorState, call: Call): Promise<string[][]> {
  const own = parametersInCell(state.doc.toString(), call, syntaxTree(state));
  if (own.length > 0) return own;
  const entries = await lookUp(cellId, call.name, true);
  return entries.map(({ signature }) => parametersOf(signature)).filter((each) => each !== undefined);
}

function followCursor(cellId: string, view: EditorView) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let current: Call | undefined;

  async function refresh() {
    timer = undefined;
    const { doc, selection } = view.state;
    const isWanted = view.hasFocus && doc.length <= LONGEST_CELL;
    const call = isWanted
      ? callAtEnd(doc.sliceString(0, selection.main.head), syntaxTree(view.state))
      : undefined;
    if (!call) return view.dispatch({ effects: closeSignatures.of(null) });
    if (call.from === current?.from && call.name === current.name && call.argument === current.argument)
      return;
    current = call;
    const signatures = await signaturesOf(cellId, view.state, call);
    if (current !== call) return;
    const isThere = signatures.length > 0 && call.from <= view.state.doc.length;
    view.dispatch({ effects: showCard.of(isThere ? tooltipFor(call, signatures) : null) });
  }

  function forget() {
    clearTimeout(timer);
    timer = current = undefined;
  }

  return {
    update() {
      if (view.state.field(card) === undefined) forget();
      else timer ??= setTimeout(() => void refresh(), DELAY_MS);
    },
    destroy: forget,
  };
}

function close(view: EditorView): boolean {
  const tooltip = view.state.field(card);
  if (tooltip === undefined) return false;
  view.dispatch({ effects: closeSignatures.of(null) });
  if (tooltip === null) return false;
  // One press clears whatever floats over the code.
  closeCompletion(view);
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

/** From a typed `(` or `,` on, a card shows the signatures of the call that the cursor is in. */
export const signatureHelp = (cellId: string): Extension => [
  // Of two tooltips that meet, the later one gives way.
  Prec.lowest(card),
  ViewPlugin.define((view) => followCursor(cellId, view)),
  Prec.highest(keymap.of([{ key: "Escape", run: close }])),
];
