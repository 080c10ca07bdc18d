import { OpenHelper, RowlensError } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import * as assert from 'uvu/assert';
import { EntityList } from './fixtures/library/src/generated/index.js';

export { rowsOf } from './conformance/expect.js';
export { addPeople } from './conformance/people.js';
export * from './fixtures/library/src/generated/index.js';

export function openLibrary(options = {}) {
  return new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities, ...options }).open();
}

/** Asserts that `action` throws a RowlensError with this code and message, and returns it. */
export function fails(action, code, message = /./) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof RowlensError)) throw error;
    assert.is(error.code, code, error.stack);
    assert.match(error.message, message);
    return error;
  }
  return assert.unreachable(`expected ${code}`);
}

export async function rejects(promise, code, message = /./) {
  const error = await promise.then(
    () => assert.unreachable(`expected ${code}`),
    (reason) => reason,
  );
  return fails(
    () => {
      throw error;
    },
    code,
    message,
  );
}
