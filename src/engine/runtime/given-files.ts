// What a host puts on the in-memory disk.

export interface GivenFile {
  readonly size: number;
  /** Not called before code reads the file. */
  read(): Uint8Array;
}

/** Paths are relative to the home folder, and free of `.` and `..`. */
export interface GivenFiles {
  /** Absent for a notebook that is no file. */
  readonly notebook?: string;
  /** After a change it is another map, in which the unchanged files are the same objects. */
  readonly files: ReadonlyMap<string, GivenFile>;
}
