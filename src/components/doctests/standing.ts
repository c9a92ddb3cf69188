import type { TriedDoctest } from "../../state/running/runStore";

export type Standing = "passed" | "failed" | "skipped";

export const standingOf = ({ result }: TriedDoctest): Standing =>
  !result || result.status === "stopped" ? "skipped" : result.status === "passed" ? "passed" : "failed";
