// The line above a notebook that is part of a course, has data files, or came from the web.
import { ChevronLeft, ChevronRight, Globe, ListTree, type LucideIcon, Paperclip } from "lucide-react";
import { useEffect, useMemo, useState } from "react";
import { counted } from "../../engine/print/plural";
import { notebooksIn } from "../../state/course/contents";
import { retrying } from "../../state/loading/retrying";
import { isEmbedded } from "../../state/page/embed";
import type { Files, Place } from "../../state/formats/saved";
import { useNotebook } from "../../state/notebook/notebookStore";
import { OPEN } from "../../state/session/address";
import { courseFragment } from "../../state/session/course";
import { downloadZip } from "../../state/session/exporting";
import { useSession } from "../../state/session/sessionStore";
import { CopyNotice, Notice } from "../library/Notice";
import { Button } from "../ui/Button";
import { ContentsDialog } from "./ContentsDialog";
import DataFilesDialog from "./DataFilesDialog";
import "./course.css";

const FILES_FAILURES = {
  full: "This browser's storage is full, so the files are not saved.",
  blocked: "This browser does not store the files.",
};

export default function Whereabouts() {
  const { place, url, files, filesFailure, heading } = useSession();
  const loads = useNotebook((state) => state.loads);
  const [showsFiles, setShowsFiles] = useState(false);
  useEffect(() => {
    if (heading)
      void retrying(() => import("../markdown/anchors")).then(({ showHeading }) => showHeading(heading));
  }, [heading, loads]);
  if (isEmbedded()) return null;
  const filesButton = files.size > 0 && (
    <Button small icon={Paperclip} aria-haspopup="dialog" onClick={() => setShowsFiles(true)}>
      {counted(files.size, place?.course ? "file" : "data file")}
    </Button>
  );
  return (
    <>
      {filesFailure && filesFailure.folder === place?.folder && (
        <Notice
          text={`${FILES_FAILURES[filesFailure.reason]} They last until you reload or close this tab.`}
          warning
        >
          <Button small variant="outline" onClick={() => void downloadZip()}>
            Export as a zip
          </Button>
        </Notice>
      )}
      {url && (
        <CopyNotice icon={Globe} from={`From ${new URL(url).host}. `} kind="notebook" original={OPEN + url} />
      )}
      {place?.course ? (
        files.size > 0 ? (
          <nav className="course-bar" aria-label="Course">
            <Course place={place} files={files} />
            {filesButton}
          </nav>
        ) : (
          <Notice
            text={`The other files of ${place.course} are not in this browser. Open it again to get them.`}
            warning
          />
        )
      ) : (
        filesButton && <div className="course-bar">{filesButton}</div>
      )}
      {showsFiles && <DataFilesDialog onClose={() => setShowsFiles(false)} />}
    </>
  );
}

function Course({ place, files }: { place: Place; files: Files }) {
  const [showsContents, setShowsContents] = useState(false);
  const paths = useMemo(() => notebooksIn(files), [files]);
  const index = paths.indexOf(place.path);
  const step = (label: string, Icon: LucideIcon, path: string | undefined) => (
    <a
      className="button button-small button-icon"
      role="link"
      href={path && courseFragment({ ...place, path })}
      aria-label={label}
      aria-disabled={path === undefined}
      title={path && `${label}: ${path}`}
    >
      <Icon aria-hidden />
    </a>
  );
  return (
    <>
      <Button
        small
        variant="outline"
        icon={ListTree}
        aria-haspopup="dialog"
        onClick={() => setShowsContents(true)}
      >
        Contents
      </Button>
      {step("Previous notebook", ChevronLeft, paths[index - 1])}
      {step("Next notebook", ChevronRight, paths[index + 1])}
      <p className="course-place">
        <bdi>
          <strong>{place.course}</strong> / {place.path.replaceAll("/", " / ")}
        </bdi>
      </p>
      {showsContents && (
        <ContentsDialog place={place} files={files} paths={paths} onClose={() => setShowsContents(false)} />
      )}
    </>
  );
}
