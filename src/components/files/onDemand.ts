// The code for reading and writing files is fetched when it is first wanted.
import type { Offered } from "../../state/course/reading";
import type { FileFormat } from "../../state/formats/file";
import { showToast } from "../../state/page/toasts";

function reportNotLoaded(): void {
  showToast("A part of the playground could not be downloaded. Check the connection.", { tone: "warning" });
}

export function exportAs(format: FileFormat | "zip"): void {
  import("../../state/session/exporting").then(
    ({ downloadNotebook, downloadZip }) => (format === "zip" ? downloadZip() : downloadNotebook(format)),
    reportNotLoaded,
  );
}

export function openOffered(offered: readonly Offered[]): void {
  import("../../state/session/incoming").then((incoming) => incoming.openOffered(offered), reportNotLoaded);
}
