import { Fragment } from "react";
import type { Documentation } from "../../engine/shell/protocol";
import { Code } from "../code/Code";
import { InlineCode } from "../markdown/InlineCode";
import { tooltipView } from "./tooltipView";

export const documentationCard = (entries: readonly Partial<Documentation>[]) =>
  tooltipView(
    <div className="documentation" role="status">
      {entries.map(({ signature, doc }, index) => (
        <Fragment key={index}>
          {signature && <Code source={signature} />}
          <p>
            <InlineCode text={doc ?? ""} />
          </p>
        </Fragment>
      ))}
    </div>,
  );
