import { Share2 } from "lucide-react";
import { lazy, Suspense } from "react";
import { shareNotebook, useSharing } from "../../state/share";
import { Button } from "../ui/Button";

const ShareDialog = lazy(() => import("./ShareDialog"));

export function ShareButton() {
  const request = useSharing((state) => state.request);
  return (
    <>
      <Button icon={Share2} aria-haspopup="dialog" onClick={() => void shareNotebook()}>
        Share
      </Button>
      <Suspense>{request && <ShareDialog {...request} />}</Suspense>
    </>
  );
}
