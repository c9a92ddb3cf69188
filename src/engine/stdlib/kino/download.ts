import { show } from "../../print";
import { type Task, argumentError, call } from "../../runtime";
import type { RichOutput } from "../../runtime/rich-output";
import type { Binary, Fun } from "../../term";
import { flattenIodata } from "../binaries/chardata";
import { Live } from "./live";

/** A file that is made when someone asks for it. */
export class Download extends Live<null> {
  constructor(
    private readonly make: Fun,
    private readonly filename: string,
    private readonly label: string,
  ) {
    super();
  }

  output(): RichOutput {
    return this.show((id) => ({ kind: "download", id, filename: this.filename, label: this.label }));
  }

  view(): null {
    return null;
  }

  *content(): Task<Binary> {
    const made = yield call(this.make);
    const bytes = flattenIodata(made);
    if (bytes === undefined)
      throw argumentError(`expected the content of a download to be a binary, got: ${show(made)}`);
    return bytes;
  }
}
