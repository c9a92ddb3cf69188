import { ExternalLink } from "lucide-react";
import type { SyntheticEvent } from "react";
import { fullPageUrl } from "../../state/embed";
import { setTitle, useNotebook } from "../../state/notebookStore";
import { FileMenu } from "../files/FileMenu";
import { LessonsMenu } from "../lessons/LessonsMenu";
import { ShareButton } from "../share/ShareButton";
import { MoreMenu } from "./MoreMenu";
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
        <RunButtons />
        <ShareButton />
        <FileMenu />
        <MoreMenu />
      </div>
    </header>
  );
}

export function EmbedHeader() {
  // The address changes with every edit, and nothing announces that.
  const refresh = (event: SyntheticEvent<HTMLAnchorElement>) => (event.currentTarget.href = fullPageUrl());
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
          onClick={refresh}
        >
          <ExternalLink aria-hidden />
          <span className="button-text">Open in the playground</span>
        </a>
      </div>
    </header>
  );
}
