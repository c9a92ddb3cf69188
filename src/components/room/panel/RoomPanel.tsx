import { Download, QrCode, Send } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { titleOf } from "../../../state/notebook/notebook";
import { useNotebook } from "../../../state/notebook/notebookStore";
import { useRoom } from "../../../state/room/connection";
import { useTasks } from "../../../state/room/tasks/roomTasks";
import type { Task } from "../../../state/room/tasks/tasks";
import { csvOf, progressTable } from "../../../state/room/teacher/csv";
import { worthExporting, worthShowing } from "../../../state/room/teacher/listing";
import { type Row, rosterOf } from "../../../state/room/teacher/roster";
import { type Tab, setPanelOpen, useViewing } from "../../../state/room/teacher/viewing";
import { downloadFile } from "../../../state/page/downloadFile";
import { Button } from "../../ui/Button";
import { Choice } from "../../ui/Choice";
import { SidePanel } from "../../ui/SidePanel";
import { Switch } from "../../ui/Switch";
import { Answers } from "./Answers";
import { Guesses } from "./Guesses";
import { HandOutDialog } from "./HandOutDialog";
import { HelpRequests } from "./HelpRequests";
import { Invitation, InvitationScreen } from "./Invitation";
import { ProgressGrid } from "./ProgressGrid";
import { useLearners } from "./useLearners";

const TABS: Record<Tab, string> = { progress: "Progress", answers: "Answers", guesses: "Guesses" };

function exportProgress(): void {
  const roster = rosterOf(useRoom.getState().learners.values());
  const tasks = worthExporting(useTasks.getState(), roster, titleOf(useNotebook.getState().notebook));
  downloadFile("room-progress.csv", csvOf(progressTable(roster, tasks)));
}

function attendance(roster: readonly Row[]): string {
  const away = roster.filter(({ online }) => !online).length;
  return `${roster.length - away} here${away > 0 ? `, ${away} away` : ""}`;
}

function Tabs({ roster, board }: { roster: readonly Row[]; board: readonly Task[] }) {
  const { tab, showsNames, notebook: chosen } = useViewing();
  const open = useNotebook(({ notebook }) => titleOf(notebook));
  const titles = [...new Set(board.map(({ notebook }) => notebook))];
  const title = [chosen, open].find((each) => each !== undefined && titles.includes(each)) ?? titles.at(-1);
  const ofKind = (kind: Task["kind"]) =>
    board.filter((task) => task.notebook === title && task.kind === kind);
  return (
    <>
      <div className="room-tabs">
        <Choice
          label="What to show"
          options={TABS}
          value={tab}
          onChange={(tab) => useViewing.setState({ tab })}
        />
        <Switch
          label="Names"
          checked={showsNames}
          onChange={(showsNames) => useViewing.setState({ showsNames })}
        />
      </div>
      {titles.some((each) => each !== open) && (
        <select
          className="field"
          aria-label="Notebook"
          value={title}
          onChange={({ target }) => useViewing.setState({ notebook: target.value })}
        >
          {titles.map((each) => (
            <option key={each} value={each}>
              {each}
            </option>
          ))}
        </select>
      )}
      {tab === "progress" && <ProgressGrid roster={roster} exercises={ofKind("exercise")} />}
      {tab === "answers" && <Answers roster={roster} exercises={ofKind("exercise")} />}
      {tab === "guesses" && <Guesses roster={roster} predictions={ofKind("prediction")} />}
    </>
  );
}

export function RoomPanel() {
  const panel = useRef<HTMLElement>(null);
  const learners = useLearners();
  const isOnline = useRoom(({ status }) => status === "online");
  const showsNames = useViewing((state) => state.showsNames);
  const roster = useMemo(() => rosterOf(learners.values(), showsNames), [learners, showsNames]);
  const board = worthShowing(useTasks(), roster);
  const [dialog, setDialog] = useState<"invitation" | "handout">();
  const closeDialog = () => setDialog(undefined);
  return (
    <SidePanel
      ref={panel}
      className="room-panel"
      title="Room"
      detail={isOnline ? attendance(roster) : "not up to date"}
      onClose={() => setPanelOpen(false)}
    >
      <div className="room-actions">
        <Button
          variant="outline"
          icon={QrCode}
          aria-haspopup="dialog"
          onClick={() => setDialog("invitation")}
        >
          Show the link
        </Button>
        <Button variant="outline" icon={Send} aria-haspopup="dialog" onClick={() => setDialog("handout")}>
          Hand out
        </Button>
        <Button variant="outline" icon={Download} onClick={exportProgress}>
          Export CSV
        </Button>
      </div>
      <div className="side-panel-body">
        <HelpRequests roster={roster} board={board} onDone={() => panel.current!.focus()} />
        {roster.length > 0 ? (
          <Tabs roster={roster} board={board} />
        ) : (
          <>
            {isOnline && <p className="room-empty">Nobody has joined yet.</p>}
            <Invitation />
          </>
        )}
      </div>
      {dialog === "invitation" && <InvitationScreen onClose={closeDialog} />}
      {dialog === "handout" && <HandOutDialog onClose={closeDialog} />}
    </SidePanel>
  );
}
