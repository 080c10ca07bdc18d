import { findNamed, findObject, type SchemaObject } from '../catalog/catalog.js';
import { checkSynchronous } from '../database/transactions.js';
import { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';
import { foldCase } from '../sql/identifiers.js';
import { counterRepairs, readCounters } from './counters.js';
import { findBroken, useOf } from './dependents.js';
import { checkKinds, type StepPlace } from './doubts.js';
import { migrationLabel, type Migration } from './migration.js';
import { MigrationDatabase } from './migration-database.js';
import { Refusal } from './refusal.js';
import { createObject } from './reshape.js';
import { StepWatcher } from './step-watcher.js';
import { supply, supplyUnchecked } from './supply.js';
import { declares, type Workbench } from './workbench.js';

export function runStep(bench: Workbench, step: Migration, place: StepPlace): void {
  const { engine } = bench.db;
  const label = migrationLabel(step);
  bench.observer?.began(label);
  const recorded = bench.record();
  bench.writeRecord(recorded);
  const before = bench.objects();
  const counters = readCounters(bench.db);
  const watcher = new StepWatcher(bench, place);
  try {
    engine.preparing = watcher.see;
    try {
      const db = new MigrationDatabase(watcher);
      checkSynchronous(typeof step.up === 'string' ? db.exec(step.up) : step.up(db), label);
    } finally {
      engine.preparing = undefined;
    }
    const uses = [...watcher.uses.values()];
    const named = (name: string): boolean => uses.some(({ names }) => names.has(foldCase(name)));
    // A step that rebuilds a table by hand cannot know what else this database has on it.
    for (const object of [...watcher.dropped.reverse(), ...before])
      if (findNamed(before, object.name) && !declares(recorded, object) && !named(object.name))
        restore(bench, object);
    if (!named('sqlite_sequence')) for (const sql of counterRepairs(bench.db, counters)) bench.run(sql);
    for (const object of findBroken(bench))
      if (!findNamed(before, object.name) || named(object.name))
        supply(bench, place.target, useOf(bench, object)!, object.sql);
    for (const object of bench.objects())
      if (named(object.name)) supplyUnchecked(bench, place.target, object);
    const objects = bench.objects();
    bench.writeRecord(bench.record().filter(({ name }) => findObject(objects, name)));
    checkKinds(bench, uses, place);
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

function restore(bench: Workbench, object: SchemaObject): void {
  const objects = bench.objects();
  const gone = !objects.some(({ type, name }) => type === object.type && name === object.name);
  if (gone && findObject(objects, object.owner)) createObject(bench, object);
}
