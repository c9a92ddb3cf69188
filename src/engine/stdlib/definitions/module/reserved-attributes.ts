import { library } from "../../../runtime";
import { TermMap, atom, atomMap, binary } from "../../../term";

const { def } = library("Module");

const RESERVED_ATTRIBUTES: Readonly<Record<string, string>> = {
  after_compile: "Names a function to call once the module is compiled.",
  after_verify: "Names a function to call once the module is verified.",
  before_compile: "Names a macro or function to call at the end of the module's body.",
  behaviour: "Promises the callbacks of another module.",
  callback: "Asks for a function from the modules that adopt this behaviour.",
  compile: "Options for the compiler.",
  deprecated: "Says why the next definition should no longer be used.",
  derive: "Protocols to implement for the struct below.",
  dialyzer: "Options for Dialyzer.",
  doc: "Documents the next definition.",
  enforce_keys: "Fields that must be given when the struct is built.",
  external_resource: "A file that the module depends on.",
  fallback_to_any: "Makes a protocol use its implementation for `Any` where there is no other.",
  file: "The file that the next definition comes from.",
  for: "Inside `defimpl`, the type.",
  impl: "Marks the next definition as a callback.",
  macrocallback: "Asks for a macro from the modules that adopt this behaviour.",
  moduledoc: "Documents the module.",
  on_definition: "Names a function to call for each clause that is defined.",
  on_load: "Names a function to call when the module is loaded.",
  opaque: "Defines a type whose structure is private.",
  optional_callbacks: "Callbacks that may be left out.",
  protocol: "Inside `defimpl`, the protocol.",
  spec: "Gives a function's types.",
  type: "Defines a type.",
  typedoc: "Documents the next type.",
  typep: "Defines a private type.",
  undefined_impl_description: "Text for a protocol's error when a type lacks an implementation.",
  vsn: "The module's version.",
};

def("reserved_attributes()", [], "The attributes that mean something to Elixir itself.", () =>
  TermMap.from(
    Object.entries(RESERVED_ATTRIBUTES).map(([name, doc]) => [atom(name), atomMap({ doc: binary(doc) })]),
  ),
);
