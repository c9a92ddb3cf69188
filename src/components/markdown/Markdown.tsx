import { memo, type ReactNode } from "react";
import { withDeadline } from "./deadline";
import { drawHtml } from "./html/draw";
import { checkLength, Prose } from "./Prose";
import workerAddress from "./prose.worker?worker&url";

const toHtml = withDeadline<string, string>(() => new Worker(workerAddress, { type: "module" }), 2);

const drawMarkdown = async (source: string, signal: AbortSignal): Promise<ReactNode> =>
  drawHtml(await toHtml(checkLength(source), signal), signal);

/** Markdown, which may come from a stranger. */
export default memo(function Markdown({ source }: { readonly source: string }) {
  return <Prose source={source} draw={drawMarkdown} />;
});
