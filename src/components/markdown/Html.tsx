import { memo, type ReactNode } from "react";
import { drawHtml } from "./html/draw";
import { checkLength, Prose } from "./Prose";

const draw = async (source: string, signal: AbortSignal): Promise<ReactNode> =>
  drawHtml(checkLength(source), signal);

/** HTML, which may come from a stranger. It keeps what HTML in Markdown keeps. */
export default memo(function Html({ source }: { readonly source: string }) {
  return <Prose source={source} draw={draw} />;
});
