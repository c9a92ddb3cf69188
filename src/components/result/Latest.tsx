import { type ReactNode, useState } from "react";
import { Button } from "../ui/Button";

const FIRST_PAGE_OUTPUTS = 50;

/** The last of many outputs, and the rest on request. `dropped` tells that there were still earlier ones. */
export function Latest({ dropped, children }: { dropped: boolean; children: ReactNode[] }) {
  const [showsAll, setShowsAll] = useState(false);
  const isCut = !showsAll && children.length > FIRST_PAGE_OUTPUTS;
  return (
    <>
      {isCut ? (
        <div>
          <Button variant="outline" small onClick={() => setShowsAll(true)}>
            Show earlier outputs
          </Button>
        </div>
      ) : (
        dropped && <p className="result-note">Only the latest outputs are kept.</p>
      )}
      {isCut ? children.slice(-FIRST_PAGE_OUTPUTS) : children}
    </>
  );
}
