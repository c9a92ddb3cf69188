/** The exceptions that Elixir raises for text that does not parse. */
export const SYNTAX_ERRORS = ["SyntaxError", "TokenMissingError", "MismatchedDelimiterError"] as const;

export const isSyntaxError = (kind: string): boolean => SYNTAX_ERRORS.some((name) => name === kind);
