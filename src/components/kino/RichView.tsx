import { type ComponentType, type FunctionComponent, memo } from "react";
import type { OutputOf, RichOutput } from "../../engine/runtime/rich-output";
import { MadeByCode } from "../markdown/madeByCode";
import Markdown from "../markdown/Markdown";
import { Guard } from "../ui/Guard";
import { lazy } from "../ui/lazy";
import { ButtonView, FormView, InputView, KeyboardView } from "./controls";
import { DownloadView } from "./DownloadView";
import { FrameView } from "./FrameView";
import { ImageView, PixelsView } from "./images";
import { GridView, TabsView } from "./layouts";
import { Note } from "./silence";
import { TableView } from "./TableView";
import { TerminalView, TermView, TextView, TreeView } from "./texts";
import "./kino.css";

/** What stands around such a part stays while it loads, or if it fails. */
function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): FunctionComponent<Props> {
  const Part = lazy(load);
  return (props) => (
    <Guard retryOn={props}>
      <Part {...props} />
    </Guard>
  );
}

const Html = onDemand(() => import("../markdown/Html"));
const Diagram = onDemand(() => import("../markdown/Diagram"));
const ProcessPicture = onDemand(() => import("../processes/ProcessPicture"));

/** The component for each kind of output. A large one is `onDemand`. */
const VIEWS: { [Kind in RichOutput["kind"]]: ComponentType<{ output: OutputOf<Kind> }> } = {
  note: ({ output }) => <Note text={output.text} />,
  sequence: ProcessPicture,
  supervisors: ProcessPicture,
  term: TermView,
  terminal: TerminalView,
  text: TextView,
  tree: TreeView,
  markdown: ({ output }) => <Markdown source={output.text} />,
  html: ({ output }) => (
    <div>
      <Html source={output.text} />
      <Note
        text={
          /<(script|style|iframe)\b/i.test(output.text) && "Scripts, style sheets and frames are left out."
        }
      />
    </div>
  ),
  mermaid: ({ output: { text, caption, download } }) => (
    <Diagram source={text} caption={caption} download={download} />
  ),
  image: ImageView,
  pixels: PixelsView,
  tabs: TabsView,
  grid: GridView,
  frame: FrameView,
  table: TableView,
  download: DownloadView,
  input: InputView,
  button: ButtonView,
  keyboard: KeyboardView,
  form: FormView,
};

export default memo(function RichView({ output }: { output: RichOutput }) {
  const View = VIEWS[output.kind] as ComponentType<{ output: RichOutput }>;
  return (
    <MadeByCode value>
      <View output={output} />
    </MadeByCode>
  );
});
