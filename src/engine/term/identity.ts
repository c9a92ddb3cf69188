let lastReference = 0;

/** Compared by identity, ordered by `id`. */
export class Pid {
  declare private readonly nominal: never;
  constructor(readonly id: number) {}
}

/** Compared by identity, ordered by `id`. */
export class Reference {
  declare private readonly nominal: never;
  readonly id = ++lastReference;
}

/** A reference that carries an engine object through Elixir code. It is valid in quoted code, as a literal. */
export class Handle<Payload> extends Reference {
  constructor(readonly payload: Payload) {
    super();
  }
}
