import { Share2 } from "lucide-react";
import { shareNotebook, useSharing } from "../../state/session/share";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";

const ShareDialog = lazy(() => import("./ShareDialog"));

export function ShareButton() {
  const request = useSharing((state) => state.request);
  return (
    <>
      <Button icon={Share2} aria-haspopup="dialog" onClick={() => void shareNotebook()}>
        Share
      </Button>
      <Guard>{request && <ShareDialog {...request} />}</Guard>
    </>
  );
}
