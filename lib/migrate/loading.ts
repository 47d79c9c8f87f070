import { err, ok, ResultAsync, type Result } from 'neverthrow';
import {
  conform,
  conformAsync,
  simplify,
  type Options,
  type Shape,
  type StructError,
} from '../index.js';
import { dismissPromise } from '../values/brands.js';
import type { Opened } from './envelope.js';
import { Failures } from './failures.js';

/** One version: its shape, and the migration from the previous version. */
export interface Version {
  readonly shape: Shape;
  readonly migrate?: (old: unknown) => unknown;
}

type LoadResult = Result<unknown, StructError>;

/** Migrates stored data through all later versions. */
export class Loading {
  readonly #failures: Failures;

  constructor(
    readonly versions: readonly Version[],
    readonly options: Options,
    readonly concurrency?: number,
  ) {
    this.#failures = new Failures(versions.map(({ shape }) => shape));
  }

  /** The rich value of the latest version. */
  run({ version, data, path }: Opened): LoadResult {
    let state = conform(this.#shapeOf(version), data, this.options).mapErr((error) =>
      this.#failures.ofData(error, version, path),
    );
    for (let next = version + 1; next < this.versions.length; next++) {
      state = state
        .andThen((old) => this.#migrate(next, old))
        .andThen((output) => this.#admit(next, output));
    }
    return state;
  }

  /** Like `run`, but awaits async migrations and checks. */
  runAsync({ version, data, path }: Opened): ResultAsync<unknown, StructError> {
    let state = this.#conformAsync(this.#shapeOf(version), data).mapErr((error) =>
      this.#failures.ofData(error, version, path),
    );
    for (let next = version + 1; next < this.versions.length; next++) {
      state = state
        .andThen((old) => this.#migrateAsync(next, old))
        .andThen((output) => this.#admitAsync(next, output));
    }
    return state;
  }

  #shapeOf(version: number): Shape {
    return (this.versions[version] as Version).shape;
  }

  #conformAsync(shape: Shape, data: unknown): ResultAsync<unknown, StructError> {
    return conformAsync(shape, data, { ...this.options, concurrency: this.concurrency });
  }

  #migrate(version: number, old: unknown): LoadResult {
    try {
      const output = this.versions[version]?.migrate?.(old);
      if (!dismissPromise(output)) return ok(output);
      return err(this.#failures.ofStep(version, 'returned a promise; use loadAsync'));
    } catch (thrown) {
      return err(this.#failures.ofThrow(version, thrown));
    }
  }

  #migrateAsync(version: number, old: unknown): ResultAsync<unknown, StructError> {
    const output = Promise.resolve().then(() => this.versions[version]?.migrate?.(old));
    return ResultAsync.fromPromise(output, (thrown) => this.#failures.ofThrow(version, thrown));
  }

  /**
   * Simplifies and conforms a step's output as if it had been stored, to validate it and fill
   * defaults.
   */
  #admit(version: number, output: unknown): LoadResult {
    const shape = this.#shapeOf(version);
    return simplify(shape, output, this.options)
      .andThen((simple) => conform(shape, simple, this.options))
      .mapErr((error) => this.#failures.ofOutput(error, version));
  }

  #admitAsync(version: number, output: unknown): ResultAsync<unknown, StructError> {
    const shape = this.#shapeOf(version);
    return simplify(shape, output, this.options)
      .asyncAndThen((simple) => this.#conformAsync(shape, simple))
      .mapErr((error) => this.#failures.ofOutput(error, version));
  }
}
