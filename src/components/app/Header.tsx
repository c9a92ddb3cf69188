import { ExternalLink, Presentation, RotateCcw } from "lucide-react";
import type { SyntheticEvent } from "react";
import { fullPageUrl } from "../../state/page/embed";
import { setTitle, useNotebook } from "../../state/notebook/notebookStore";
import { restart } from "../../state/running/running";
import { saveNow } from "../../state/session/open";
import { FileMenu } from "../files/FileMenu";
import { LessonsMenu } from "../lessons/LessonsMenu";
import { present } from "../presenter/present";
import { ShareButton } from "../share/ShareButton";
import { Button } from "../ui/Button";
import { MoreMenu } from "./MoreMenu";
import { RoomSlot } from "./RoomSlot";
import { RunButtons } from "./RunButtons";

function Brand() {
  return (
    <h1 className="brand">
      <img className="brand-mark" src="icon.svg" alt="" />
      <span className="brand-name">Blue Playground</span>
    </h1>
  );
}

function Title() {
  const title = useNotebook((state) => state.notebook.title);
  return (
    <input
      className="notebook-title"
      aria-label="Notebook title"
      placeholder="Untitled notebook"
      maxLength={200}
      value={title}
      onChange={(event) => setTitle(event.target.value)}
    />
  );
}

export function Header() {
  return (
    <header className="header">
      <Brand />
      <Title />
      <div className="header-actions">
        <LessonsMenu />
        <span className="header-divider when-wide" />
        <RunButtons />
        <Button
          className="when-wide"
          icon={RotateCcw}
          title="Drop all bindings, modules and processes"
          onClick={restart}
        >
          Restart
        </Button>
        <span className="header-divider when-wide" />
        <Button className="when-wide" icon={Presentation} onClick={present}>
          Present
        </Button>
        <RoomSlot name="button" />
        <ShareButton />
        <FileMenu />
        <MoreMenu />
      </div>
    </header>
  );
}

export function EmbedHeader() {
  // The address follows edits only after a pause, and nothing announces that it has.
  function refresh({ currentTarget }: SyntheticEvent<HTMLAnchorElement>): void {
    void saveNow();
    currentTarget.href = fullPageUrl();
  }
  return (
    <header className="header">
      <Brand />
      <div className="header-actions">
        <RunButtons />
        <a
          className="button"
          href={fullPageUrl()}
          target="_blank"
          rel="noopener"
          onPointerDown={refresh}
          onFocus={refresh}
          onClick={refresh}
        >
          <ExternalLink aria-hidden />
          <span className="button-text">Open in the playground</span>
        </a>
      </div>
    </header>
  );
}
