import type { Database } from '../api/database.js';
import { CheckingRunner } from '../batch/checking-runner.js';
import { runSteps } from '../batch/run-steps.js';
import { Cursor } from '../cursor/cursor.js';
import type { Snapshot } from '../cursor/source.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { bindParameters, type Parameters } from '../model/parameters.js';
import type { Outcome, Progress } from '../query/executor.js';
import type { RawNode, SelectNode } from '../query/nodes.js';
import { QueryResults } from '../query/query-results.js';
import { startQuery } from '../query/query-state.js';
import { toSql } from '../query/to-sql.js';
import { outlineStatements } from '../sql/statements.js';
import { checkOperations, checkSteps } from './check-operations.js';
import { ReadChecker } from './check-read.js';
import type { Exposure } from './exposure.js';
import { fields, flag, oneOf, text, type Fields } from './message-parts.js';
import { plainData } from './plain-data.js';
import { ResourcePlans } from './resource-plans.js';
import { METHODS, notifyRoute, observeRoute, type Router } from './routes.js';
import { formatUri, parseUri } from './uri.js';
import { Parcel } from './wire-rows.js';

export interface Service {
  readonly db: Database;
  readonly exposure: Exposure;
  readonly router: Router;
  readonly authority: string;
}

/** The provider's side of one call. */
export interface Exchange {
  /** True once the provider has closed. */
  readonly abandoned: () => boolean;
  result(value: unknown, parcel?: Parcel): void;
  event(value?: unknown, parcel?: Parcel): void;
  /** Reports an error of a subscription that goes on. */
  fault(error: unknown): void;
  /** Registers what to undo when the client unsubscribes. */
  onStop(stop: () => void): void;
}

type Handler = (service: Service, request: Fields, exchange: Exchange) => void | Promise<void>;

// All but batches and routes answer before they return, so that results and changes are posted in the order they happened.
export const CALLS = {
  perform({ db, exposure }, request, exchange) {
    const parcel = new Parcel();
    exchange.result(parcel.outcomes(run(db, exposure, request.operations)), parcel);
  },

  watch({ db, exposure }, request, exchange) {
    const deliver = (outcomes: readonly Outcome[]): void => {
      const parcel = new Parcel();
      exchange.event(parcel.outcomes(outcomes, true), parcel);
    };
    const operations = checkOperations(exposure, request.operations, ['select', 'count', 'revision']);
    exchange.onStop(db.executor.watch(operations, deliver, exchange.fault));
  },

  observe({ db, exposure }, request, exchange) {
    exchange.onStop(
      db.executor.observe(new ReadChecker(exposure).select(request.select), () => exchange.event()),
    );
  },

  async batch({ db, exposure }, request, exchange) {
    const progress: Progress | undefined = flag(request.progress, 'progress')
      ? ({ done }) => exchange.event(done)
      : undefined;
    const steps = runSteps(db.executor, checkSteps(exposure, request.steps), exposure.checks, progress);
    while (!exchange.abandoned()) {
      const { done, value } = steps.next();
      if (done) return exchange.result(value);
      await new Promise((resume) => setTimeout(resume));
    }
  },

  resource({ db, exposure, authority }, request, exchange) {
    const action = oneOf(request.action, 'action', [
      'query',
      'insert',
      'bulkInsert',
      'update',
      'delete',
      'observe',
    ]);
    const plans = new ResourcePlans(exposure, parseUri(request.uri, authority));
    const options = fields(request.options ?? {}, 'options');
    const perform = (operation: unknown): Outcome => run(db, exposure, [operation])[0]!;
    switch (action) {
      case 'query': {
        const parcel = new Parcel();
        return exchange.result(parcel.snapshot(perform(plans.query(options)).source!), parcel);
      }
      case 'insert': {
        const { count, keys } = perform(plans.insert([request.values], options, true));
        return exchange.result(count === 0 ? undefined : formatUri(authority, plans.pathOf(keys!)));
      }
      case 'bulkInsert':
        return exchange.result(perform(plans.insert(request.values, options, false)).count);
      case 'observe':
        return observeResource(db, new ReadChecker(exposure).select(plans.query({})), plans.isRow, exchange);
      default:
        return exchange.result(perform(plans.change(action, request.values, options)).count);
    }
  },

  async route({ db, router, authority }, request, exchange) {
    const action = oneOf(request.action, 'action', [...METHODS, 'observe']);
    const address = parseUri(request.uri, authority);
    const { pattern, controller, params } = router.match(address);
    if (action === 'observe') {
      const changed = (): void => exchange.event();
      exchange.onStop(observeRoute(db, { segments: address.segments, changed }));
      for (const entity of controller.reads ?? [])
        exchange.onStop(db.executor.observe(startQuery([entity]).node, changed));
      return;
    }
    if (!controller[action]) {
      const others = METHODS.filter((method) => controller[method]).join(', ');
      throw new RowlensError('NOT_EXPOSED', `The route ${pattern} has no ${action}. It has ${others}.`);
    }
    const returned = await controller[action]({ db, params, query: address.query, body: request.body });
    if (action !== 'get') notifyRoute(db, address);
    const parcel = new Parcel();
    const cursor: unknown =
      returned instanceof QueryResults ? (returned as QueryResults<unknown>).cursor() : returned;
    exchange.result(
      cursor instanceof Cursor
        ? { cursor: parcel.snapshot(cursor.source as Snapshot, cursor === returned) }
        : { data: plainData(returned) },
      parcel,
    );
  },

  query(service, request, exchange) {
    const { sql, params } = rawStatement(service, request);
    const parcel = new Parcel();
    exchange.result(parcel.snapshot(service.db.engine.read(sql, params)), parcel);
  },

  run(service, request, exchange) {
    const { sql, params } = rawStatement(service, request);
    exchange.result(service.db.run(sql, params));
  },

  async flush({ db }, _, exchange) {
    exchange.result(await db.flush());
  },
} satisfies Record<string, Handler>;

function run(db: Database, exposure: Exposure, operations: unknown): readonly Outcome[] {
  return new CheckingRunner(db.executor, exposure.checks).runAll(checkOperations(exposure, operations));
}

/** One row is cheap to compare, so its observers hear nothing of other rows. */
function observeResource(db: Database, select: SelectNode, isRow: boolean, exchange: Exchange): void {
  if (!isRow) return exchange.onStop(db.executor.observe(select, () => exchange.event()));
  let deliveries = 0;
  exchange.onStop(db.executor.watch([select], () => deliveries++ > 0 && exchange.event(), exchange.fault));
}

function rawStatement({ db, exposure }: Service, { statement, params }: Fields): ReturnType<typeof toSql> {
  exposure.checkRawSql();
  if (typeof statement !== 'string') oneOf(fields(statement, 'a statement').kind, 'its kind', ['raw']);
  const bound =
    typeof statement === 'string'
      ? bindParameters(text(statement, 'SQL'), params as Parameters, db.executor.encodeDate)
      : toSql(new ReadChecker(exposure).expression(statement, []) as RawNode, db.executor);
  for (const { verb } of outlineStatements(bound.sql)) {
    if (exposure.readOnly && verb !== 'SELECT' && verb !== 'VALUES')
      throw new RowlensError('READ_ONLY', `The provider is read-only, so it runs a SELECT but not ${verb}.`);
    // The connection is shared, so an open transaction would take in other clients' writes.
    if (/^(BEGIN|COMMIT|ROLLBACK|SAVEPOINT|RELEASE)/.test(verb))
      throw invalidArgument(`A client cannot run ${verb}. Use applyBatch() for a transaction.`);
  }
  return bound;
}
