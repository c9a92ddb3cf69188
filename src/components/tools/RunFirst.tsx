import { Play } from "lucide-react";
import { runCell } from "../../state/running/running";
import { Button } from "../ui/Button";

/** In place of a tool whose cell has not run as it stands. */
export const RunFirst = ({ id }: { id: string }) => (
  <p className="tool-message">
    The steps come from a run of this code.
    <Button variant="outline" small icon={Play} onClick={() => void runCell(id)}>
      Run the cell
    </Button>
  </p>
);
