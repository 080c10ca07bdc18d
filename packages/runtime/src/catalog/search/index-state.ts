// Compares the full-text indexes that a database holds with those of its model.
import type { CoreDatabase } from '../../api/core-database.js';
import { searchName } from '../../model/full-text.js';
import { findNamed, readObjects, sameName } from '../catalog.js';
import { sameSql } from '../create-text.js';
import { IndexSql, type Creation } from './index-sql.js';

/** `detached` has the right tables but not its triggers, and so may have missed writes. */
export type IndexState = 'absent' | 'different' | 'detached' | 'current';

/** Each index of the model, with what the database holds of it. */
export function indexStates(db: CoreDatabase): { sql: IndexSql; state: IndexState }[] {
  const objects = readObjects(db);
  const holds = (wanted: readonly Creation[]): boolean =>
    wanted.every(({ name, sql }) => sameSql(findNamed(objects, name)?.sql ?? '', sql));
  // An entity may be listed twice, or beside an alias of itself.
  const schemas = new Map(db.schemas.map((schema) => [schema.definition, schema]));
  return [...schemas.values()]
    .filter(({ definition }) => definition.fullText)
    .map((schema) => {
      const sql = new IndexSql(schema);
      const storage = sql.storage();
      if (!findNamed(objects, searchName(schema, 'index'))) return { sql, state: 'absent' };
      // The table of keys and its indexes may also be more than the model needs now.
      const ofKeys = objects.filter(
        ({ type, owner }) => type !== 'trigger' && sameName(owner, searchName(schema, 'keys')),
      );
      if (!holds(storage) || ofKeys.length !== storage.length - 1) return { sql, state: 'different' };
      return { sql, state: holds(sql.triggers()) ? 'current' : 'detached' };
    });
}

const PROBLEMS = {
  absent: 'is only in the model',
  different: 'has other fields, keys or another tokenizer in the database',
  detached: "lacks the model's triggers in the database",
};

/** One line for each index that is not as the model says. */
export function differentIndexes(states: ReturnType<typeof indexStates>): string[] {
  return states.flatMap(({ sql, state }) =>
    state === 'current' ? [] : `The full-text index of ${sql.schema.definition.name} ${PROBLEMS[state]}`,
  );
}
