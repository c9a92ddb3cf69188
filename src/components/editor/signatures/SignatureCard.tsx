import { Code } from "../../code/Code";
import { noColours } from "../../code/language";
import type { Mark } from "../../code/segments";
import { tooltipView } from "../tooltipView";
import type { Call } from "./calls";
import "./signatures.css";

/** A signature wraps between its parameters, if each fits a phone. */
const LONGEST_UNBROKEN = 30;

function Signature({ call: { name, argument }, parameters }: { call: Call; parameters: readonly string[] }) {
  const marks: Mark[] = [];
  let from = name.length + 1;
  for (const [index, { length }] of parameters.entries()) {
    if (length <= LONGEST_UNBROKEN) marks.push({ from, to: from + length, className: "short-parameter" });
    if (index === argument) marks.push({ from, to: from + length, className: "current-parameter" });
    from += length + ", ".length;
  }
  return <Code source={`${name}(${parameters.join(", ")})`} marks={marks} colours={noColours} />;
}

/** The signatures that have room for the current argument, or all of them if none has. */
export function signatureCard(call: Call, signatures: readonly (readonly string[])[]) {
  const fitting = signatures.filter(({ length }) => length > call.argument || call.argument === 0);
  return tooltipView(
    <div className="signatures" role="status" aria-label={`Signatures, at argument ${call.argument + 1}`}>
      {(fitting.length > 0 ? fitting : signatures).map((parameters, index) => (
        <Signature key={index} call={call} parameters={parameters} />
      ))}
    </div>,
  );
}
