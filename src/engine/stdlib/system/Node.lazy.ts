import { library } from "../../runtime";
import { EMPTY, FALSE } from "../../term";
import { LOCAL_NODE } from "../processes/signals";

const { def } = library("Node", "The playground is one node, which connects to no other.");

def("self()", [], "This node's name.", () => LOCAL_NODE);
def("alive?()", [], "Whether this node can be part of a cluster: never.", () => FALSE);
def("list()", [], "The connected nodes: none.", () => EMPTY);
