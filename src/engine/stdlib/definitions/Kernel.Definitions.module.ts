// Kernel's macros that define things. Each expands to a call of a hidden function in `Kernel.Definitions`,
// which does the defining when the module's body runs.

import "./at";
import "./def";
import "./defdelegate";
import "./defguard";
import "./defmodule";
import "./defprotocol";
import "./defstruct";
