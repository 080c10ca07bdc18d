import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList } from './fixtures/library/src/generated/index.js';

export { fails, rejects, rowsOf } from './conformance/expect.js';
export { addPeople } from './conformance/people.js';
export * from './fixtures/library/src/generated/index.js';

export function openLibrary(options = {}) {
  return new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities, ...options }).open();
}
