// uvu's assertions, with a deep equality that compares what wrappers hold.
import * as uvu from 'uvu/assert';
import { withWrapperValues } from './conformance/expect.js';

export { fixture, instance, is, match, ok, throws, unreachable } from 'uvu/assert';

/** `not.equal` is left out, because uvu's cannot see into wrappers either. */
export const not = Object.assign((value, message?) => uvu.not(value, message), {
  ok: uvu.not.ok,
  match: uvu.not.match,
});

export function equal(actual, expected, message?) {
  uvu.equal(withWrapperValues(actual), withWrapperValues(expected), message);
}
