import { OpenHelper, RowlensError } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import * as assert from 'uvu/assert';
import { EntityList, LoanEntity, PersonEntity } from './fixtures/library/src/generated/index.js';

export * from './fixtures/library/src/generated/index.js';

export function openLibrary(options = {}) {
  return new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities, ...options }).open();
}

/** Ada (1) owes 10 and 30, Bob (2) owes 5, and Cy (3) owes nothing. Ada mentors the other two. */
export function addPeople(db) {
  db.insert(PersonEntity, [
    { firstName: 'Ada', lastName: 'Byron', nickname: 'countess', visits: 5 },
    { firstName: 'Bob', lastName: 'Stone', visits: 2, mentorId: 1 },
    { firstName: 'Cy', lastName: 'Abel', mentorId: 1 },
  ]);
  db.insert(LoanEntity, [
    { person: 1, amount: 10 },
    { person: 1, amount: 30 },
    { person: 2, amount: 5 },
  ]);
  return db;
}

export function rowsOf(cursor) {
  const rows = [];
  while (cursor.moveToNext()) rows.push(cursor.columnNames.map((_, column) => cursor.getValue(column)));
  return rows;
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
