import { useState } from "react";
import { engine } from "../../state/engine/connection";
import { Button } from "../ui/Button";
import "./growth-note.css";

/** Under a running cell whose memory keeps growing. */
export default function GrowthNote({ megabytes }: { megabytes: number }) {
  const [isAllowed, setAllowed] = useState(false);
  function allow(): void {
    setAllowed(true);
    engine()
      .call(({ shell }) => shell.allowGrowth())
      .catch(() => {}); // An engine that is gone runs nothing.
  }
  return (
    <div className="result-note growth-note">
      <p>
        <span role="status">Memory is growing</span>: about {megabytes} MB so far.{" "}
        {isAllowed
          ? "The cell goes on, up to the playground's limit."
          : "If that goes on, the cell will be ended."}
      </p>
      {!isAllowed && (
        <Button variant="outline" small onClick={allow}>
          Let it grow
        </Button>
      )}
    </div>
  );
}
