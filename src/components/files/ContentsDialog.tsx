import { useEffect, useRef, useState } from "react";
import { counted } from "../../engine/print/plural";
import { titleIn } from "../../state/course/contents";
import { folderOf, fileNameOf } from "../../state/course/paths";
import type { Files, Place } from "../../state/formats/saved";
import { courseFragment, editedIn } from "../../state/session/course";
import { Dialog } from "../ui/Dialog";
import { Filter, matches } from "./Filter";

const FITTING = 15;

interface ContentsProps {
  readonly place: Place;
  readonly files: Files;
  readonly paths: readonly string[];
  readonly onClose: () => void;
}

async function titlesOf(
  folder: string,
  files: Files,
  paths: readonly string[],
): Promise<Map<string, string>> {
  const edited = await editedIn(folder);
  const titleAt = async (path: string) =>
    edited.get(path)?.title || (await titleIn(path, files.get(path)!)) || "";
  return new Map(await Promise.all(paths.map(async (path) => [path, await titleAt(path)] as const)));
}

export function ContentsDialog({ place, files, paths, onClose }: ContentsProps) {
  const [titles, setTitles] = useState<ReadonlyMap<string, string>>();
  const [filter, setFilter] = useState("");
  const current = useRef<HTMLAnchorElement>(null);
  // Without titles, the names of the files will do.
  useEffect(
    () => void titlesOf(place.folder, files, paths).then(setTitles, () => {}),
    [place.folder, files, paths],
  );
  useEffect(() => void current.current?.scrollIntoView({ block: "center" }), [titles]);
  const shown = paths.filter((path) => matches(filter, `${path} ${titles?.get(path) ?? ""}`));
  return (
    <Dialog title={place.course!} onClose={onClose} wide>
      <Filter label={`Search ${counted(paths.length, "notebook")}`} text={filter} onChange={setFilter} />
      <nav
        className={`file-scroller contents ${paths.length > FITTING ? "contents-long" : ""}`}
        aria-label="Table of contents"
      >
        {[...new Set(shown.map(folderOf))].map((folder) => (
          <div key={folder}>
            {folder && <h3>{folder.slice(0, -1).replaceAll("/", " / ")}</h3>}
            <ul>
              {shown
                .filter((path) => folderOf(path) === folder)
                .map((path) => (
                  <li key={path}>
                    <a
                      ref={path === place.path ? current : undefined}
                      href={courseFragment({ ...place, path })}
                      aria-current={path === place.path ? "page" : undefined}
                      onClick={onClose}
                    >
                      <span>{titles?.get(path) || fileNameOf(path)}</span>
                      {titles?.get(path) && <span className="muted">{fileNameOf(path)}</span>}
                    </a>
                  </li>
                ))}
            </ul>
          </div>
        ))}
        {shown.length === 0 && <p className="muted">No notebook matches.</p>}
      </nav>
    </Dialog>
  );
}
