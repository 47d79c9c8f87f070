import type { Result, ResultAsync } from 'neverthrow';
import { preview } from '../errors/preview.js';
import {
  simplify,
  type AsyncOptions,
  type Infer,
  type Input,
  type Options,
  type Shape,
  type Simple,
  type StructError,
} from '../index.js';
import { demand, FUNCTION, misuse } from '../model/options.js';
import { SHAPE } from '../model/shape.js';
import { open, type Envelope, type Opened } from './envelope.js';
import { Loading, type Version } from './loading.js';

/**
 * State in the latest version. If `migrated` is true, it was stored in an older one and should be
 * saved.
 */
export interface Loaded<N extends number, Data> extends Envelope<N, Data> {
  migrated: boolean;
}

/** A definition with its versions and migrations. `S` is the shape of the latest version. */
export interface Versioned<N extends number, S extends Shape> {
  /** The number of the latest version. */
  readonly latest: N;
  /**
   * Returns a definition with one more version, given its shape and the migration from the previous
   * version's rich value.
   */
  readonly step: <
    const Next extends number,
    NextShape extends Shape,
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- keeps literals
    const Output extends Input<NextShape> | PromiseLike<Input<NextShape>>,
  >(
    version: Next,
    shape: NextShape,
    migrate: (old: Infer<S>) => Output,
  ) => Versioned<Next, NextShape>;
  /** Validates stored state of any version, and migrates it to the latest. */
  readonly load: (stored: unknown, options?: Options) => Result<Loaded<N, Infer<S>>, StructError>;
  /** Like `load`, but supports async migrations and shapes that have a `checkAsync`. */
  readonly loadAsync: (
    stored: unknown,
    options?: AsyncOptions,
  ) => ResultAsync<Loaded<N, Infer<S>>, StructError>;
  /** Simplifies state to `{ version, data }` with the latest version, ready to store. */
  readonly save: (data: Input<S>, options?: Options) => Result<Envelope<N, Simple<S>>, StructError>;
}

/** An unknown key is an Err unless the caller says otherwise, so that nothing is lost. */
function strictly(options: Options | undefined): Options {
  return { ...options, unknownKeys: options?.unknownKeys ?? 'reject' };
}

function history(versions: readonly Version[]): Versioned<number, Shape> {
  const latest = versions.length - 1;
  const { shape: first } = versions[0] as Version;
  const loaded = ({ version }: Opened, data: unknown): Loaded<number, unknown> => ({
    version: latest,
    data,
    migrated: version < latest,
  });

  return Object.freeze<Versioned<number, Shape>>({
    latest,
    step(version, shape, migrate) {
      if (version !== latest + 1) {
        misuse(
          'step',
          `versions must be consecutive, so the next is ${latest + 1}, not ${preview(version)}`,
        );
      }
      demand(`step(${version})`, 'the shape', shape, SHAPE);
      demand(`step(${version})`, 'the migration', migrate, FUNCTION);
      return history([...versions, { shape, migrate }]) as never;
    },
    load(stored, options) {
      const loading = new Loading(versions, strictly(options));
      return open(stored, first, latest, loading.options).andThen((opened) =>
        loading.run(opened).map((data) => loaded(opened, data)),
      );
    },
    loadAsync(stored, given) {
      const { concurrency, ...options } = { ...given };
      const loading = new Loading(versions, strictly(options), concurrency);
      return open(stored, first, latest, loading.options).asyncAndThen((opened) =>
        loading.runAsync(opened).map((data) => loaded(opened, data)),
      );
    },
    save(data, options) {
      const { shape } = versions[latest] as Version;
      return simplify(shape, data, strictly(options)).map((simple) => ({
        version: latest,
        data: simple,
      }));
    },
  });
}

/**
 * Starts a versioned definition for stored state; add migrations with `step`. This shape is version
 * 0, which also applies to state that was stored without a version.
 */
export function versioned<S extends Shape>(shape: S): Versioned<0, S> {
  demand('versioned', 'the shape', shape, SHAPE);
  return history([{ shape }]) as never;
}
