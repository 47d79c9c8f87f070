/** True only if two types are the same, down to `any`, `readonly` and optional keys. */
type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `same<A, B>(true)` compiles only if the two types are the same. */
export declare function same<A, B>(proof: Same<A, B>): void;
