import type { CoreDatabase } from '../api/core-database.js';
import { checkSynchronous } from '../database/transactions.js';
import { invalidArgument } from '../errors.js';
import { upgradeManually } from '../upgrade/manual-upgrade.js';
import { openDatabase } from './open-database.js';
import { checkHooks, checkSharedOptions, type CoreOpenOptions } from './options.js';

/**
 * Opens a database for raw SQL, cursors and wrappers. It creates the tables the first time, and after that checks
 * them. When `version` has risen, your `onUpgrade` makes the changes.
 *
 * @example
 * class Helper extends OpenHelper {
 *   protected override onUpgrade(db: Database, oldVersion: number) {
 *     if (oldVersion < 2) db.exec('ALTER TABLE Person ADD COLUMN email TEXT');
 *   }
 * }
 * const db = await new Helper({ driver: sqlJs(), version: 2, entities: EntityList.entities }).open();
 */
export class CoreOpenHelper {
  private readonly options: CoreOpenOptions;

  constructor(options: CoreOpenOptions) {
    this.options = options;
  }

  /** When it rejects, the database is closed, and no part of a failed creation or upgrade remains. */
  async open(): Promise<CoreDatabase> {
    for (const name of ['migrations', 'allowDrop']) {
      if (name in Object(this.options))
        throw invalidArgument(
          `rowlens/core has no option ${name}. Make the changes in onUpgrade, or import OpenHelper from 'rowlens'.`,
        );
    }
    checkSharedOptions(this.options);
    checkHooks({ onCreate: this.onCreate, onUpgrade: this.onUpgrade, onOpen: this.onOpen });
    return openDatabase(this.options, (db) => ({
      db,
      create: () => checkSynchronous(this.onCreate?.(db), 'onCreate'),
      upgrade: (model, from, to) =>
        upgradeManually(db, model, from, to, () =>
          checkSynchronous(this.onUpgrade?.(db, from, to), 'onUpgrade'),
        ),
      open: () => this.onOpen?.(db),
    }));
  }

  /** Runs once, in the transaction that creates the tables. It is the place to seed rows. */
  protected onCreate?(db: CoreDatabase): void;

  /**
   * Changes an older database to fit the model. It runs in one transaction with foreign keys off, which is committed
   * only if the tables, indexes and views are then the model's and every foreign key holds.
   */
  protected onUpgrade?(db: CoreDatabase, oldVersion: number, newVersion: number): void;

  /** Runs after every open. */
  protected onOpen?(db: CoreDatabase): void | Promise<void>;
}
