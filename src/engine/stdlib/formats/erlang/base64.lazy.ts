import { callRemote, library } from "../../../runtime";
import * as is from "../../../runtime/checks";
import { type Binary, type Result, type Term, atom, keyword } from "../../../term";
import { byteList } from "../../erlang/data";
import { andThen } from "../../support/and-then";
import { iodataToBinary } from "../../text/chardata";

const { def } = library("base64", "Erlang's Base 64. Elixir's is in `Base`.");

const encode = (data: Term): Result => callRemote("Base", "encode64", iodataToBinary(data));
const decode = (data: Term): Result =>
  callRemote("Base", "decode64!", iodataToBinary(data), keyword({ ignore: atom("whitespace") }));

for (const [name, convert, doc] of [
  ["encode", encode, "Bytes in Base 64"],
  ["decode", decode, "The bytes that Base 64 stands for"],
] as const) {
  def(`${name}(data)`, [is.either(is.binary, is.list)], `${doc}, as a binary.`, convert);
  def(`${name}_to_string(data)`, [is.either(is.binary, is.list)], `${doc}, as a list.`, (data) =>
    andThen(convert(data), (bytes) => byteList(bytes as Binary)),
  );
}
