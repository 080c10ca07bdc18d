import { findBrokenObjects, statementThatCompiles } from '../catalog/broken-objects.js';
import { findNamed, findObject, type SchemaObject } from '../catalog/catalog.js';
import { checkSynchronous } from '../database/transactions.js';
import { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';
import { foldCase } from '../sql/identifiers.js';
import { createObject } from './alter-table.js';
import { checkChangingKinds, type StepPosition } from './ambiguity-checks.js';
import { declares, type UpgradeContext } from './context.js';
import { counterRepairs, readCounters } from './counters.js';
import { migrationLabel, type Migration } from './migration.js';
import { MigrationDatabase } from './migration-database.js';
import { addMissingObjects, addUncheckedReferences } from './missing-objects.js';
import { Refusal } from './refusal.js';
import { StatementInterceptor } from './statement-interceptor.js';

/**
 * Runs one migration, and then puts back what a rebuild by hand loses: undeclared indexes and triggers,
 * AUTOINCREMENT counters, and the rowids that a full-text index knows.
 */
export function runStep(context: UpgradeContext, step: Migration, position: StepPosition): void {
  const { engine } = context.db;
  const label = migrationLabel(step);
  context.observer?.began(label);
  const recorded = context.storedSchema();
  context.writeStoredSchema(recorded);
  const before = context.objects();
  const counters = readCounters(context.db);
  const interceptor = new StatementInterceptor(context, position);
  try {
    engine.beforePrepare = interceptor.beforePrepare;
    try {
      const db = new MigrationDatabase(interceptor);
      checkSynchronous(typeof step.up === 'string' ? db.exec(step.up) : step.up(db), label);
    } finally {
      engine.beforePrepare = undefined;
    }
    const uses = [...interceptor.uses.values()];
    const named = (name: string): boolean => uses.some(({ names }) => names.has(foldCase(name)));
    // The migration's author cannot know which indexes and triggers this user's database has besides the model's.
    for (const object of [...interceptor.dropped.reverse(), ...before])
      if (findNamed(before, object.name) && !declares(recorded, object) && !named(object.name))
        restoreIfDropped(context, object);
    if (!named('sqlite_sequence')) for (const sql of counterRepairs(context.db, counters)) context.run(sql);
    for (const repair of interceptor.fullTextRepairs) repair();
    for (const object of findBrokenObjects(context.db))
      if (!findNamed(before, object.name) || named(object.name))
        addMissingObjects(context, position.target, statementThatCompiles(context.db, object)!, object.sql);
    for (const object of context.objects())
      if (named(object.name)) addUncheckedReferences(context, position.target, object);
    const objects = context.objects();
    context.writeStoredSchema(context.storedSchema().filter(({ name }) => findObject(objects, name)));
    checkChangingKinds(context, uses, position);
  } catch (error) {
    if (
      error instanceof RowlensError &&
      /^(ASYNC_TRANSACTION|BUSY|CORRUPT|DISK_FULL|IO|READ_ONLY)$/.test(error.code)
    )
      throw error;
    throw new Refusal(
      [`${label} failed: ${messageOf(error)}`],
      error instanceof Refusal ? error.cause : error,
    );
  }
}

/** Creates an index or a trigger again if it is gone and its table is still there. */
function restoreIfDropped(context: UpgradeContext, object: SchemaObject): void {
  const objects = context.objects();
  const gone = !objects.some(({ type, name }) => type === object.type && name === object.name);
  if (gone && findObject(objects, object.owner)) createObject(context, object);
}
