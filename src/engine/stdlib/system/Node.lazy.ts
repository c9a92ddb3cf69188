import { callRemote, library, notAvailable } from "../../runtime";
import * as is from "../../runtime/checks";
import { Atom, EMPTY, FALSE, type Result, type Term, atom, list, oneOrMany } from "../../term";
import { LOCAL_NODE } from "../signals/signals";

const { def } = library("Node", "The playground is one node, which connects to no other.");

def("self()", [], "This node's name.", () => LOCAL_NODE);
def("alive?()", [], "Whether this node can be part of a cluster: never.", () => FALSE);
def("list()", [], "The connected nodes: none.", () => EMPTY);
def("list(kinds)", [is.term], "The nodes of these kinds; only `:this` and `:known` have one.", (kinds) =>
  list(oneOrMany(kinds).some(is.oneOf("this", "known").accept) ? [LOCAL_NODE] : []),
);
def("get_cookie()", [], "The secret that connecting nodes must know: `:nocookie`.", () => atom("nocookie"));
def("ping(node)", [is.atom], "Whether a node answers: `:pang`, since this one is not alive.", () =>
  atom("pang"),
);
for (const name of ["connect", "disconnect"])
  def(`${name}(node)`, [is.atom], "`:ignored`, since this node is not alive.", () => atom("ignored"));

const thisNode = is.check("", (node) => {
  if (node instanceof Atom && node !== LOCAL_NODE) throw notAvailable("another node");
  return is.atom.accept(node);
});

for (const name of ["spawn", "spawn_link", "spawn_monitor"]) {
  const doc = `\`${name}\` on a node, which must be this one.`;
  const start = (_node: Term, ...action: Term[]): Result => callRemote("erlang", name, ...action);
  def(`${name}(node, fun)`, [thisNode, is.term], doc, start);
  def(`${name}(node, module, fun, args)`, [thisNode, is.term, is.term, is.term], doc, start);
}
