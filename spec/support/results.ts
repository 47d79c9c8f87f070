import { runInNewContext } from 'node:vm';

/** The value of an Ok. An Err fails the test with its message. */
export function valueOf(result) {
  if (result.isErr()) throw new Error(`expected an Ok, got: ${result.error.message}`);
  return result.value;
}

/** The error of an Err. An Ok fails the test. */
export function errorOf(result) {
  if (result.isOk()) throw new Error('expected an Err, got an Ok');
  return result.error;
}

/** The only issue of an Err. */
export function issueOf(result) {
  const { issues, message } = errorOf(result);
  if (issues.length !== 1) throw new Error(`expected one issue, got:\n${message}`);
  return issues[0];
}

/** The issues of an Err, each as `code at path`. */
export function faultsOf(result) {
  return errorOf(result).issues.map(({ code, path }) => `${code} at ${path.join('.')}`);
}

/** The value of an expression in another realm. */
export function foreign(expression) {
  return runInNewContext(expression);
}

/** A proxy on which every operation throws. */
export function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** `innermost`, wrapped so many times. */
export function nest(levels, wrap, innermost) {
  let value = innermost;
  for (let level = 0; level < levels; level++) value = wrap(value);
  return value;
}

/** A callback that throws. */
export function boom(): never {
  throw new Error('boom');
}
