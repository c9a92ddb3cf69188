import { CircleStop } from "lucide-react";
import { useEffect, useState } from "react";
import { stop } from "../../state/running";
import { Button } from "../ui/Button";

/** A quick run ends before anything shows, so nothing flickers. */
const SHOW_AFTER_MS = 200;

export function Progress({ waiting }: { waiting: boolean }) {
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    const timer = setTimeout(setShown, SHOW_AFTER_MS, true);
    return () => clearTimeout(timer);
  }, []);
  return (
    <p className="result-note result-progress">
      {isShown && (
        <>
          <span className="pulse" />
          {waiting ? "waiting for a message" : "running"}
          <Button variant="outline" small icon={CircleStop} label="Interrupt" onClick={stop} />
        </>
      )}
    </p>
  );
}
