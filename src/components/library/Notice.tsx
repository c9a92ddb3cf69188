import { BookOpen, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { retrying } from "../../state/loading/retrying";
import { useSession } from "../../state/session/sessionStore";
import { Button } from "../ui/Button";
import "./notices.css";

interface NoticeProps {
  readonly text: string;
  readonly warning?: boolean;
  readonly icon?: LucideIcon;
  readonly children?: ReactNode;
}

export function Notice({
  text,
  warning,
  icon: Icon = warning ? TriangleAlert : BookOpen,
  children,
}: NoticeProps) {
  return (
    <div className={warning ? "notice notice-warning" : "notice"} role={warning ? "alert" : undefined}>
      <Icon aria-hidden />
      <p>{text}</p>
      {children}
    </div>
  );
}

interface CopyNoticeProps {
  readonly kind: "lesson" | "notebook";
  /** The fragment that opens it as published. */
  readonly original: string;
  readonly from?: string;
  readonly icon?: LucideIcon;
}

/** Always there, so that the first edit does not push the cells down under the cursor. */
export function CopyNotice({ kind, original, from = "", icon }: CopyNoticeProps) {
  const { savedId, ownCopy } = useSession();
  const openCopy = async () =>
    (await retrying(() => import("../../state/session/saved"))).openSaved(ownCopy!);
  return (
    <Notice
      icon={icon}
      text={
        from + (savedId ? `This is your copy of the ${kind}.` : "Edit anything: your changes go to a copy.")
      }
    >
      {savedId ? (
        <a className="button button-outline button-small" href={original}>
          Back to the original
        </a>
      ) : (
        ownCopy && (
          <Button small variant="outline" onClick={() => void openCopy()}>
            Continue your copy
          </Button>
        )
      )}
    </Notice>
  );
}
