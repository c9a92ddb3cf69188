import { Download } from "lucide-react";
import { useState } from "react";
import type { OutputOf } from "../../engine/runtime/rich-output";
import { type Binary, toBytes } from "../../engine/term/binary";
import { downloadFile } from "../../state/page/downloadFile";
import { Problem } from "../result/Problem";
import { Button } from "../ui/Button";
import { interact } from "./interact";
import { Note, useSilence } from "./silence";

export function DownloadView({ output }: { output: OutputOf<"download"> }) {
  const silence = useSilence(output);
  const [error, setError] = useState("");
  async function download(): Promise<void> {
    setError("");
    const content = await interact<Binary | undefined>({ type: "download", id: output.id });
    if (content !== undefined) downloadFile(output.filename, toBytes(content) as Uint8Array<ArrayBuffer>);
  }
  return (
    <div className="kino-control">
      <Button
        variant="outline"
        icon={Download}
        disabled={Boolean(silence)}
        onClick={() => void download().catch((failure: Error) => setError(failure.message))}
      >
        {output.label}
      </Button>
      {error && <Problem tone="error" message={error} />}
      <Note text={silence} />
    </div>
  );
}
