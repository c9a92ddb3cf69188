import { BookOpen, type LucideIcon, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import { isEmbedded } from "../../state/embed";
import { runAll } from "../../state/running";
import { lessonFragment } from "../../state/session/address";
import { downloadNotebook } from "../../state/session/files";
import { openSaved } from "../../state/session/saved";
import { useSession } from "../../state/session/sessionStore";
import { Button } from "../ui/Button";
import "./notices.css";

const SAVE_FAILURES = {
  full: "This browser's storage is full, so your changes are not saved.",
  blocked: "This browser blocks storage, so your changes are not saved.",
};

const MOST_LISTED = 8;

const badSettingsText = (problems: readonly string[]): string =>
  [
    "The file is open, but parts of it need mending.",
    ...problems.slice(0, MOST_LISTED),
    ...(problems.length > MOST_LISTED ? [`And ${problems.length - MOST_LISTED} more.`] : []),
  ].join("\n");

/** What the user should know about the open notebook, above its cells. */
export function SessionNotices() {
  const { openFailure, badSettings, saveFailure, heldBack, lesson, lessonCopy, savedId } = useSession();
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
      {saveFailure && (
        <Notice text={`${SAVE_FAILURES[saveFailure]} Export the notebook, or keep its link.`} warning>
          <Button small variant="outline" onClick={() => downloadNotebook("livemd")}>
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
      {lesson && !isEmbedded() && (
        // Always there, so that the first edit does not push the cells down under the cursor.
        <Notice
          text={savedId ? "This is your copy of the lesson." : "Edit anything: your changes go to a copy."}
        >
          {savedId ? (
            <a className="button button-outline button-small" href={lessonFragment(lesson)}>
              Back to the original
            </a>
          ) : (
            lessonCopy && (
              <Button small variant="outline" onClick={() => void openSaved(lessonCopy)}>
                Continue your copy
              </Button>
            )
          )}
        </Notice>
      )}
    </>
  );
}

function Notice({ text, warning, children }: { text: string; warning?: boolean; children: ReactNode }) {
  const Icon: LucideIcon = warning ? TriangleAlert : BookOpen;
  return (
    <div className={warning ? "notice notice-warning" : "notice"} role={warning ? "alert" : undefined}>
      <Icon aria-hidden />
      <p>{text}</p>
      {children}
    </div>
  );
}
