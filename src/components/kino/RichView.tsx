import { type ComponentType, lazy, memo } from "react";
import type { OutputOf, RichOutput } from "../../engine/runtime/rich-output";
import { Code } from "../code/Code";
import { valueColours } from "../code/language";

const Markdown = lazy(() => import("../markdown/Markdown"));
const ProcessPicture = lazy(() => import("../processes/ProcessPicture"));

/** The component for each kind of output. A large one is `lazy`. */
const VIEWS: { [Kind in RichOutput["kind"]]: ComponentType<{ output: OutputOf<Kind> }> } = {
  note: ({ output }) => <p className="result-note">{output.text}</p>,
  sequence: ProcessPicture,
  supervisors: ProcessPicture,
  term: ({ output }) => (
    <div className="value">
      <Code source={output.text} colours={valueColours} />
    </div>
  ),
  markdown: ({ output }) => <Markdown source={output.text} />,
};

export default memo(function RichView({ output }: { output: RichOutput }) {
  const View = VIEWS[output.kind] as ComponentType<{ output: RichOutput }>;
  return <View output={output} />;
});
