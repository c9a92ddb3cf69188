import { X } from "lucide-react";
import { useEffect } from "react";
import { isEmbedded } from "../../state/page/embed";
import { showToast } from "../../state/page/toasts";
import { runAll } from "../../state/running/running";
import { lessonFragment } from "../../state/session/address";
import { useSession } from "../../state/session/sessionStore";
import { useOverdueRequests } from "../../state/storage/database";
import { exportAs } from "../files/onDemand";
import { Button } from "../ui/Button";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { CopyNotice, Notice } from "./Notice";

const Whereabouts = lazy(() => import("../files/Whereabouts"));
const VisitDialog = lazy(() => import("../files/VisitDialog"));

const SAVE_FAILURES = {
  full: "This browser's storage is full, so your changes are not saved.",
  blocked: "This browser blocks storage, so your changes are not saved.",
  silent: "This browser's storage does not answer, so your changes are not saved.",
};

const EXPORT = { label: "Export notebook", run: () => exportAs("livemd") };

const MOST_LISTED = 8;

const badSettingsText = (problems: readonly string[]): string =>
  [
    "The file is open, but parts of it need mending.",
    ...problems.slice(0, MOST_LISTED),
    ...(problems.length > MOST_LISTED ? [`And ${problems.length - MOST_LISTED} more.`] : []),
  ].join("\n");

/** What the user should know about the open notebook, above its cells. */
export function SessionNotices() {
  const { openFailure, badSettings, saveFailure, heldBack, lesson, place, url, visit } = useSession();
  const isSilent = useOverdueRequests((overdue) => overdue > 0);
  const storageFailure = saveFailure ?? (isSilent && "silent");
  useEffect(() => {
    // The notice is out of sight for someone who works further down.
    if (storageFailure && scrollY > 0)
      showToast(SAVE_FAILURES[storageFailure], { tone: "warning", action: EXPORT });
  }, [storageFailure]);
  return (
    <>
      {openFailure && (
        <Notice text={openFailure} warning>
          <Button
            small
            icon={X}
            label="Dismiss"
            onClick={() => useSession.setState({ openFailure: undefined })}
          />
        </Notice>
      )}
      {badSettings && (
        <Notice text={badSettingsText(badSettings)} warning>
          <Button
            small
            icon={X}
            label="Dismiss"
            onClick={() => useSession.setState({ badSettings: undefined })}
          />
        </Notice>
      )}
      {storageFailure && (
        <Notice text={`${SAVE_FAILURES[storageFailure]} Export the notebook, or keep its link.`} warning>
          <Button small variant="outline" onClick={() => exportAs("livemd")}>
            Export
          </Button>
        </Notice>
      )}
      {heldBack && (
        <Notice
          text="The tab went down while this notebook was running, so it was opened without running."
          warning
        >
          <Button small variant="outline" onClick={() => void runAll()}>
            Run anyway
          </Button>
        </Notice>
      )}
      {lesson && !isEmbedded() && <CopyNotice kind="lesson" original={lessonFragment(lesson)} />}
      <Guard>{(place || url) && <Whereabouts />}</Guard>
      <Guard>{visit && <VisitDialog {...visit} />}</Guard>
    </>
  );
}
