import type { LogEntry } from '../database/engine.js';
import type { Driver } from '../drivers/driver.js';
import type { EntityClass } from '../model/schema.js';
import { checkOptionNames, expectOption, expectVersion } from '../option-checks.js';
import { checkMigrations, type Migration } from '../upgrade/migration.js';

/** Options of `OpenHelper`. */
export interface OpenOptions {
  driver: Driver;
  /** `EntityList.entities`. */
  entities: readonly EntityClass[];
  /** The schema's version, from 1. Without it, an existing database is opened as it is. */
  version?: number;
  /** The steps of every version so far, oldest first. */
  migrations?: readonly Migration[];
  /** What an upgrade may drop, by SQL name: `'Draft'`, `'Person.nickname'`, `'Person:constraints'`. */
  allowDrop?: readonly string[];
  /** Receives each statement with its time. */
  log?: (entry: LogEntry) => void;
}

/** Runs at every open, so that a mistake shows on the developer's new database and not on a user's old one. */
export function checkOptions(options: OpenOptions): void {
  const { driver, entities, version, log } = options ?? {};
  expectOption(typeof driver?.open === 'function', 'driver', 'the result of a call such as sqlJs()', driver);
  checkOptionNames(
    options,
    ['driver', 'entities', 'version', 'migrations', 'allowDrop', 'log'],
    'OpenHelper',
  );
  expectOption(Array.isArray(entities), 'entities', 'EntityList.entities', entities);
  if (version !== undefined) expectVersion('version', version);
  expectOption(log === undefined || typeof log === 'function', 'log', 'a function', log);
  checkMigrations(options);
}
