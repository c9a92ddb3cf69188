import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, type Result, TRUE, type Term, TermMap, atom, field, keyword } from "../../../term";
import { byteList } from "../../binaries/bytes";
import { iodataToBinary } from "../../binaries/chardata";
import { andThen } from "../../support/and-then";

const { def } = library("base64", "Erlang's Base 64. Elixir's is in `Base`.");

const prefixFor = (options: Term): string => (field(options, "mode") === atom("urlsafe") ? "url_" : "");
const padding = (options: Term): Term => field(options, "padding") ?? TRUE;

const encode = (data: Term, options: Term): Result =>
  callRemote(
    "Base",
    `${prefixFor(options)}encode64`,
    iodataToBinary(data),
    keyword({ padding: padding(options) }),
  );
const decode = (data: Term, options: Term): Result =>
  callRemote(
    "Base",
    `${prefixFor(options)}decode64!`,
    iodataToBinary(data),
    keyword({ ignore: atom("whitespace"), padding: padding(options) }),
  );

const ARGUMENTS = [is.either(is.binary, is.list), is.optional(is.guardedMap, TermMap.empty)] as const;

for (const [name, convert, doc] of [
  ["encode", encode, "Bytes in Base 64"],
  ["decode", decode, "The bytes that Base 64 stands for"],
] as const) {
  def(
    `${name}(data, options \\\\ %{})`,
    ARGUMENTS,
    `${doc}, as a binary. Options: \`:mode\`, \`:padding\`.`,
    convert,
  );
  def(`${name}_to_string(data, options \\\\ %{})`, ARGUMENTS, `${doc}, as a list.`, (data, options) =>
    andThen(convert(data, options), (bytes) => byteList(bytes as Binary)),
  );
}
