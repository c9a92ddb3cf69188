/** One thread runs every process. This is what programs are told, and so how many tasks a stream runs at once. */
export const SCHEDULERS = 8;

/** In the notebook's own file system. */
export const HOME = "/home/playground";
export const TEMPORARY_FILES = "/tmp";

export const ELIXIR_VERSION = "1.20.4";
export const OTP_RELEASE = "29";

/** As on a 64-bit machine. */
export const WORD_BYTES = 8;
export const MAX_TUPLE_SIZE = 2 ** 24 - 1;
