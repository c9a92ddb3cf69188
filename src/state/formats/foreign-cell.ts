import type { ForeignCell } from "../notebook";

export const LANGUAGE_NAMES: Record<ForeignCell["language"], string> = {
  erlang: "Erlang",
  python: "Python",
  "pyproject.toml": "pyproject.toml",
};
