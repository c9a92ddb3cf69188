// The code for reading and writing files is fetched when it is first wanted.
import type { Offered } from "../../state/course/reading";
import type { FileFormat } from "../../state/formats/file";
import { retrying } from "../../state/loading/retrying";
import { downloadPlainly } from "../../state/session/plainExport";

export async function exportAs(format: FileFormat | "zip"): Promise<void> {
  const exporting = await import("../../state/session/exporting").catch(downloadPlainly);
  if (format === "zip") await exporting?.downloadZip();
  else exporting?.downloadNotebook(format);
}

export function openOffered(offered: readonly Offered[]): void {
  void retrying(() => import("../../state/session/incoming")).then((incoming) =>
    incoming.openOffered(offered),
  );
}
