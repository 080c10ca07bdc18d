import { EntryEntity } from '../fixtures/journal/src/generated/index.js';

export { EntryEntity };
export const E = EntryEntity.Attribute;

/** Ids 1 to 6. 1 is the root of 2 and 3, 2 of 4, and 4 of 5. */
export function addEntries(db) {
  db.insert(EntryEntity, [
    { id: 1, parent: null, team: 'a', points: 10, done: true },
    { id: 2, parent: 1, team: 'a', points: 30, done: false },
    { id: 3, parent: 1, team: 'a', points: 30, done: null },
    { id: 4, parent: 2, team: 'b', points: 5, done: true },
    { id: 5, parent: 4, team: 'b', points: null, done: true },
    { id: 6, parent: null, team: null, points: 7, done: false },
  ]);
}
