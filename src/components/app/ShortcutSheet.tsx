import { useOverlays } from "../../state/page/overlays";
import { Dialog } from "../ui/Dialog";
import { isApple } from "./chord";
import "./shortcuts.css";

const mod = isApple ? "⌘" : "Ctrl";
const alt = isApple ? "⌥" : "Alt";

const sheet: Record<string, Record<string, string>> = {
  "In the editor": {
    "Run and move on": "Shift Enter",
    "Run in place": `${mod} Enter`,
    "Run complete input, at the prompt": "Enter",
    "Earlier inputs, at the prompt": "↑ ↓",
    "Suggest names": "Ctrl Space",
    "Take the suggestion": "Tab",
    "Show documentation": "F1",
    Format: `Shift ${alt} F`,
    "Comment or uncomment": `${mod} /`,
    "Indent less or more": `${mod} [ ]`,
    "Indent selected lines": "Tab",
    "Select the whole cell": "Esc",
  },
  "On a selected cell": {
    "Edit it": "Enter",
    "Select another": "↑ ↓",
    "Move it": `${alt} ↑ ↓`,
    "Add code above or below": "A B",
    "Add text below": "T",
    "Delete it": "Delete",
    "Undo a change to the cells": `${mod} Z`,
    "Desugar, Expand, Evaluate, Compare": "D E V C",
    Processes: "P",
    "Step through the open tool": "← →",
    "Step over a call, or out of one": "Shift ← → ↑",
    "Present from here": "Shift P",
  },
  Anywhere: { "Run all": `${mod} Shift Enter`, Stop: `${mod} .` },
  "While presenting": {
    "Back or on, also while editing": "PgUp PgDn",
    "Leave the editor, then the talk": "Esc",
  },
};

export default function ShortcutSheet() {
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={() => useOverlays.setState({ shortcuts: false })}>
      <div className="shortcuts">
        {Object.entries(sheet).map(([heading, shortcuts]) => (
          <div key={heading}>
            <h3>{heading}</h3>
            <dl>
              {Object.entries(shortcuts).map(([action, keys]) => (
                <div key={action}>
                  <dt>{action}</dt>
                  <dd>
                    {keys.split(" ").map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </div>
        ))}
      </div>
    </Dialog>
  );
}
