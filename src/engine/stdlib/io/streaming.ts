// What `IO.Stream` and `File.Stream` share.

import {
  type Answer,
  callRemote,
  dispatch,
  libraryImplementation,
  nativeFun,
  raised,
  settle,
} from "../../runtime";
import * as is from "../../runtime/checks";
import {
  ERROR,
  OK,
  type Term,
  type TermMap,
  alias,
  atom,
  errorTuple,
  field,
  isTruthy,
  list,
  okTuple,
  tagged,
  tuple,
} from "../../term";
import { CONT, ENUMERABLE, HALT } from "../collections/enumerable";
import { completeStruct } from "../support/checks";
import { EOF } from "./protocol";
import "./IO.StreamError.lazy";

interface DeviceStream {
  open(stream: TermMap, purpose: "read" | "write"): Answer;
  close(device: Term): Answer;
  /** The number of items, where that needs no reading. */
  count?(stream: TermMap): number | undefined;
}

/** Makes a struct with the fields `raw` and `line_or_bytes` enumerable and collectable. */
export function implementStream(type: string, { open, close, count }: DeviceStream): void {
  const isRaw = (stream: Term): boolean => isTruthy(field(stream, "raw")!);
  const enumerable = libraryImplementation("Enumerable", type).def;
  const unknown = (): Term => errorTuple(alias(`Enumerable.${type}`));

  enumerable(
    "reduce(stream, acc, fun)",
    [completeStruct(type), is.term, is.term],
    "",
    function* (stream, command, reducer) {
      const next = nativeFun(1, function* (device) {
        const data = yield callRemote(
          "IO",
          isRaw(stream) ? "binread" : "read",
          device,
          field(stream, "line_or_bytes")!,
        );
        const [reason] = tagged(data, ERROR, 2) ?? [];
        if (reason !== undefined) throw raised("IO.StreamError", { reason });
        return tuple(data === EOF ? HALT : list([data]), device);
      });
      const resource = yield callRemote(
        "Stream",
        "resource",
        nativeFun(0, () => open(stream, "read")),
        next,
        nativeFun(1, close),
      );
      return dispatch(ENUMERABLE, "reduce", resource, command, reducer);
    },
  );
  enumerable("count(stream)", [completeStruct(type)], "", (stream) => {
    const counted = count?.(stream);
    return counted === undefined ? unknown() : okTuple(counted);
  });
  enumerable("member?(stream, item)", [is.term, is.term], "", unknown);
  enumerable("slice(stream)", [is.term], "", unknown);

  libraryImplementation("Collectable", type).def(
    "into(stream)",
    [completeStruct(type)],
    "",
    function* (stream) {
      const device = yield settle(open(stream, "write"));
      const collector = nativeFun(2, function* (_state, command) {
        const [item] = tagged(command, CONT, 2) ?? [];
        if (item !== undefined)
          return yield callRemote("IO", isRaw(stream) ? "binwrite" : "write", device, item);
        yield settle(close(device));
        return command === atom("done") ? stream : OK;
      });
      return tuple(OK, collector);
    },
  );
}
