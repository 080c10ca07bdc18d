import type { CoreDatabase } from '../api/core-database.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { findBroken } from './dependents.js';
import type { Migration } from './migration.js';
import { describeOrphans } from './orphans.js';
import { reconcile } from './reconcile.js';
import { Refusal, attemptUpgrade, refuseAny } from './refusal.js';
import { runStep } from './step.js';
import { Workbench, type UpgradeObserver } from './workbench.js';

export interface Upgrade {
  readonly model: readonly RecordedTable[];
  readonly from: number;
  readonly to: number;
  readonly migrations?: readonly Migration[] | undefined;
  readonly allowDrop?: readonly string[] | undefined;
  /** Runs once the schema is the model's, before the last checks. */
  readonly finish?: () => void;
  readonly observer?: UpgradeObserver;
}

/** Takes a database from one version to another. The caller holds a transaction, with foreign keys off. */
export function upgrade(db: CoreDatabase, options: Upgrade): void {
  const { model, from, to, migrations = [], allowDrop = [], finish, observer } = options;
  const permissions = { allowDrop, model };
  const steps = migrations.filter(({ version }) => version > from);
  const stops = steps.flatMap((step) => step.from ?? []).sort((one, other) => one.version - other.version);
  attemptUpgrade(db, from, to, () => {
    const bench = new Workbench(db, observer);
    const brokenBefore = findBroken(bench);
    // The last version whose schema the database is known to have had.
    let reached = from;
    for (const step of steps) {
      if (step.from && step.from.version < from) {
        throw new Refusal([
          `The step "${step.name}" was written for version ${step.from.version}, so it does not fit. Write it from version ${step.version - 1}.`,
        ]);
      }
      for (const { version, schema } of stops) {
        if (version <= reached || version >= step.version) continue;
        observer?.began(`The schema of version ${version}`);
        reconcile(bench, schema, permissions);
        bench.supplied.length = 0;
        reached = version;
      }
      const next = stops.find(({ version }) => version >= step.version);
      runStep(bench, step, {
        model,
        target: next?.schema ?? model,
        skipped: !step.from && reached < step.version - 1,
        last: step.version === (next?.version ?? to),
      });
    }
    observer?.began();
    reconcile(bench, model, permissions);
    finish?.();
    refuseAny([
      ...findBroken(bench)
        .filter(({ type, name }) => !brokenBefore.some((old) => old.type === type && old.name === name))
        // The application may add these to the connection later.
        .filter(({ fault }) => !/^no such (function|module|collation)/.test(fault))
        .map(
          ({ type, name, fault }) =>
            `The ${type} ${name} would stop working (${fault}). Change or drop it in a step.`,
        ),
      ...describeOrphans(db, 'in a step'),
    ]);
  });
}
