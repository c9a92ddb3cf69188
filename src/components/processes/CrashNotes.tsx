import type { Crash, ProcessActivity } from "../../engine/runtime/pictures";
import { bannerIn } from "../../engine/stdlib/observer/banner";
import { Code } from "../code/Code";
import { noColours } from "../code/language";
import { PlaceLink } from "./PlaceLink";

function CrashNote({ crash: { process, report, place } }: { crash: Crash }) {
  return (
    <div className="problem problem-warning">
      <div role="alert">
        <Code source={`${process} crashed`} colours={noColours} />
        <div className="problem-hints">
          <Code source={bannerIn(report)} colours={noColours} />
        </div>
      </div>
      {place && <PlaceLink place={place} />}
      <details>
        <summary className="place">The whole report</summary>
        <div className="problem-hints">
          <Code source={report} colours={noColours} />
        </div>
      </details>
    </div>
  );
}

/** Crashes that a cell's run had a part in, whose reports are printed at other cells. */
export default function CrashNotes({ activity: { crashes, crashCount } }: { activity: ProcessActivity }) {
  const more = crashCount - crashes.length;
  return (
    <>
      {crashes.map((crash, index) => (
        <CrashNote key={index} crash={crash} />
      ))}
      {more > 0 && <p className="result-note">{more.toLocaleString("en")} more crashed.</p>}
    </>
  );
}
