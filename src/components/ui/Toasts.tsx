import { TriangleAlert, X } from "lucide-react";
import { dismissToast, useToasts } from "../../state/page/toasts";
import { Button } from "./Button";

export function Toasts() {
  const toasts = useToasts();
  return (
    <div className="toasts" role="status" aria-atomic={false}>
      {toasts.map(({ id, message, tone, action }) => (
        <div key={id} className="toast">
          {tone === "warning" && <TriangleAlert className="toast-warning" aria-hidden />}
          <span className="toast-message">{message}</span>
          {action && (
            <Button
              variant="outline"
              small
              onClick={() => {
                dismissToast(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <Button small icon={X} label="Dismiss" onClick={() => dismissToast(id)} />
        </div>
      ))}
    </div>
  );
}
