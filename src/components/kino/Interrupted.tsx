import { runCell } from "../../state/running/running";
import { Button } from "../ui/Button";
import "./kino.css";

/** What `Kino.interrupt!/2` leaves in place of an error. */
export default function Interrupted({
  id,
  message,
  variant,
}: {
  id: string;
  message: string;
  variant: string;
}) {
  return (
    <div className="kino-interrupted" data-variant={variant}>
      <p>{message}</p>
      <Button variant="outline" small onClick={() => void runCell(id)}>
        Continue
      </Button>
    </div>
  );
}
