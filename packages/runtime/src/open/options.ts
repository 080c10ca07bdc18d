import type { LogEntry } from '../database/engine.js';
import type { Driver } from '../drivers/driver.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import { schemaOf, type EntityClass, type Schema } from '../model/schema.js';
import { checkOptionNames } from '../option-names.js';
import type { MigrationDatabase } from '../upgrade/migration-database.js';
import { findNamed, sameName } from './catalog.js';
import { findKnownAs, namesOf } from './names.js';
import { recordOf, type RecordedTable } from './record.js';

/** A step of an upgrade. It runs once, on databases that are older than its `version`. */
export interface Migration {
  /** The version that the step leads to. */
  readonly version: number;
  readonly name: string;
  /** A SQL script, or a synchronous function. */
  readonly up: string | ((db: MigrationDatabase) => void);
  /** The schema that the step was written for, from `rowlens plan --out`. Older databases are brought to it first. */
  readonly from?: { readonly version: number; readonly schema: readonly RecordedTable[] };
}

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

const NAMES = ['driver', 'entities', 'version', 'migrations', 'allowDrop', 'log'];

/** Runs at every open, so that a mistake shows on the developer's new database and not on a user's old one. */
export function checkOptions(options: OpenOptions): void {
  const { driver, entities, version, migrations = [], allowDrop = [], log } = options ?? {};
  expect(typeof driver?.open === 'function', 'driver', 'the result of a call such as sqlJs()', driver);
  checkOptionNames(options, NAMES, 'OpenHelper');
  expect(Array.isArray(entities), 'entities', 'EntityList.entities', entities);
  expect(version === undefined || isVersion(version), 'version', 'a whole number from 1', version);
  expect(log === undefined || typeof log === 'function', 'log', 'a function', log);
  expect(Array.isArray(allowDrop), 'allowDrop', 'an array', allowDrop);
  for (const name of allowDrop) expect(isName(name), 'each of allowDrop', "a name like 'Table.column'", name);
  expect(Array.isArray(migrations), 'migrations', 'an array', migrations);
  for (const [index, step] of migrations.entries()) {
    const at = `migrations[${index}]`;
    expect(isName(step?.name), `${at}.name`, 'a string', step?.name);
    expect(isVersion(step.version), `${at}.version`, 'a whole number from 1', step.version);
    expect(/^(string|function)$/.test(typeof step.up), `${at}.up`, 'SQL or a function', step.up);
    const { from } = step;
    const fits = from === undefined || (from?.version < step.version && Array.isArray(from.schema));
    expect(fits, `${at}.from`, 'an earlier version and its schema', from);
    checkSynchronous(step.up, labelOf(step));
    const earlier = migrations.slice(0, index);
    const fault =
      step.version > (version ?? 0)
        ? `would never run. Set version to ${Math.max(...migrations.map((other) => other?.version || 0))}`
        : earlier.some((other) => other.version > step.version)
          ? 'follows a later one. List the steps oldest first'
          : earlier.some((other) => labelOf(other) === labelOf(step)) && 'is listed twice. Remove one';
    if (fault) throw invalidArgument(`${labelOf(step)} ${fault}.`);
  }
  checkAllowDrop(entities.map(schemaOf), options);
}

// Someone who skipped the drop would find the old data under the new name, unless a step's `from` makes them take it.
function checkAllowDrop(schemas: readonly Schema[], { allowDrop = [], migrations = [] }: OpenOptions): void {
  const model = recordOf(schemas);
  for (const { definition, columns } of schemas) {
    if (definition.kind !== 'table') continue;
    const check = (entry: string, column?: string): void => {
      const lacks = (schema: readonly RecordedTable[]): boolean => {
        const table = namesOf(definition).flatMap((name) => findNamed(schema, name) ?? [])[0];
        return !(column ? findNamed(table?.columns, column) : table);
      };
      if (
        allowDrop.some((name) => sameName(name, entry)) &&
        !migrations.some(({ from }) => from && lacks(from.schema))
      )
        throw invalidArgument(
          `allowDrop names ${entry}, which the model has. Remove it there. If the name is used anew, drop the old one in a step of the version that gave it up.`,
        );
    };
    check(definition.name);
    for (const table of namesOf(definition)) {
      if (findKnownAs(model, table)?.name !== definition.name) continue;
      for (const column of columns)
        if (!column.definition.generated) check(`${table}.${column.name}`, column.name);
    }
  }
}

export function labelOf({ name, version }: Migration): string {
  return `The step ${JSON.stringify(name)} of version ${version}`;
}

/** Takes a function before it runs, or what it returned. After an await it would be outside the transaction. */
export function checkSynchronous(value: unknown, label: string): void {
  const tag = (value as Promise<unknown> | undefined)?.[Symbol.toStringTag];
  if (tag !== 'AsyncFunction' && typeof (value as Promise<unknown> | undefined)?.then !== 'function') return;
  // The rest of the function will fail on the closed database, which must not end the process.
  Promise.resolve(value).catch(() => {});
  throw new RowlensError(
    'ASYNC_TRANSACTION',
    `${label} is asynchronous, but runs in a transaction. Nothing was changed. Await what it needs before open().`,
  );
}

function expect(holds: boolean, name: string, expected: string, value: unknown): void {
  if (!holds) throw invalidArgument(`OpenHelper: ${name} is ${expected}, not ${show(value)}.`);
}

function isVersion(value: number): boolean {
  return Number.isInteger(value) && value >= 1 && value < 2 ** 31;
}

function isName(value: unknown): boolean {
  return typeof value === 'string' && value !== '';
}
