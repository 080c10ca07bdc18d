import { refuseCoreDatabase } from '../api/core-database.js';
import type { Database } from '../api/database.js';
import { RowlensError, callListener, invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { EntityClass } from '../model/schema.js';
import { checkOptionNames } from '../option-checks.js';
import { checkListeners } from '../query/live-results.js';
import { CALLS, type Responder, type Service } from './calls.js';
import { Exposure, type ExposedEntity } from './exposure.js';
import { holdLivenessLock } from './liveness-lock.js';
import { fields, oneOf, text } from './message-parts.js';
import { listen, post, reportsItsEnd, type Port } from './port.js';
import { isResponse, type Response } from './protocol.js';
import { Router, notifyRoute, type Controller } from './routes.js';
import { parseUri } from './uri.js';
import { sendError } from './wire-errors.js';
import type { RowSerializer } from './wire-rows.js';

/** Options of `serve`. */
export interface ServeOptions<Patterns extends string = string> {
  /** The tables, views and named queries that clients can reach. */
  entities: readonly (EntityClass | ExposedEntity)[];
  /** The `app` of `content://app/Person`, which is the default. */
  authority?: string;
  /** Refuses every write, except those that controllers make. */
  readOnly?: boolean;
  /** Lets clients send SQL of their own, which can reach everything, exposed or not. */
  allowRawSql?: boolean;
  /** Controllers by path, such as `people/:id/loans`. */
  routes?: { readonly [Pattern in Patterns]: Controller<Pattern> };
  /** Receives each error that a client is told of, with the details that the client may not get. */
  onError?: (error: unknown) => void;
}

/** The serving end of a port. */
export interface Provider {
  /** Tells the observers of a route that its data has changed. */
  notify(uri: string): void;
  /** Stops serving, and makes the client's calls reject. The database and the port stay open. */
  close(): void;
}

/**
 * Serves a database to the client at the other end of `port`. Given a promise, it makes calls wait for the
 * database, and reject with its error if it cannot open.
 *
 * @example serve(helper.open(), self, { entities: EntityList.entities });
 */
export function serve<Patterns extends string = never>(
  db: Database | Promise<Database>,
  port: Port,
  options: ServeOptions<Patterns>,
): Provider {
  const session = new Session(db, port, (options ?? {}) as ServeOptions);
  return { notify: (uri) => session.notify(uri), close: () => session.close() };
}

class Session {
  private readonly port: Port;
  private readonly authority: string;
  private readonly onError: ServeOptions['onError'];
  private readonly closing = new AbortController();
  private readonly lifeline: Promise<string | undefined>;
  private readonly stopListening: () => void;
  private readonly subscriptions = new Map<string, (() => void)[]>();
  private service: Service | undefined;
  /** Set when errors must not give away what it hides. */
  private hidingExposure: Exposure | undefined;
  /** Messages that came while the database was opening. */
  private waiting: unknown[] | undefined = [];
  private openFailure: unknown;

  constructor(db: Database | Promise<Database>, port: Port, options: ServeOptions) {
    checkOptionNames(
      options,
      ['entities', 'authority', 'readOnly', 'allowRawSql', 'routes', 'onError'],
      'serve()',
    );
    const { entities, authority = 'app', readOnly = false, allowRawSql, routes } = options;
    if (!/^[\w.-]+$/.test(String(authority)))
      throw invalidArgument(`authority is a name such as 'app', not ${show(authority)}.`);
    if (options.onError) checkListeners('onError', options.onError);
    const [exposure, router] = [new Exposure(entities, readOnly, allowRawSql === true), new Router(routes)];
    const opening = typeof (db as Promise<Database> | undefined)?.then === 'function';
    if (!opening) checkDatabase(db);
    this.port = port;
    this.authority = authority;
    this.onError = options.onError;
    this.stopListening = listen(port, { message: (data) => this.receive(data), ended: () => this.close() });
    this.lifeline = reportsItsEnd(port) ? Promise.resolve(undefined) : holdLivenessLock(this.closing.signal);
    this.sendReady();
    void Promise.resolve(db)
      .then((opened) => {
        checkDatabase(opened);
        this.service = { db: opened, exposure, router, authority, lists: new Map() };
        if (exposure.hidesPartOf(opened.core.schemas)) this.hidingExposure = exposure;
      })
      .catch((error: unknown) => (this.openFailure = error))
      .then(async () => {
        const messages = this.waiting!;
        this.waiting = undefined;
        for (const message of messages) {
          this.receive(message);
          // A write's observers are told before the next call is answered.
          await undefined;
        }
      });
  }

  notify(uri: string): void {
    const address = parseUri(uri, this.authority);
    if (this.service) notifyRoute(this.service.db, address);
  }

  close(): void {
    if (this.closing.signal.aborted) return;
    this.send({ rowlens: 'closed' });
    this.closing.abort();
    this.stopListening();
    for (const id of this.subscriptions.keys()) this.stop(id);
  }

  private sendReady(): void {
    void this.lifeline.then((lifeline) => this.send({ rowlens: 'ready', lifeline }));
  }

  private receive(message: unknown): void {
    // Answering an answer could go on for ever.
    if (isResponse(message) || this.closing.signal.aborted) return;
    let id: string | undefined;
    try {
      const request = fields(message, 'a request');
      if (request.rowlens === 'hello') return this.sendReady();
      if (this.waiting) return void this.waiting.push(message);
      id = text(request.id, 'its id');
      this.stop(id);
      if (request.rowlens === 'stop') return;
      const kind = oneOf(request.rowlens, 'its kind', Object.keys(CALLS) as (keyof typeof CALLS)[]);
      if (!this.service) throw this.openFailure;
      CALLS[kind](this.service, request, this.responder(id))?.catch((error: unknown) => this.fail(id, error));
    } catch (error) {
      this.fail(id, error);
    }
  }

  private responder(id: string): Responder {
    return {
      abandoned: () => this.closing.signal.aborted,
      result: (value, serializer) => this.send({ rowlens: 'result', id, value }, serializer),
      event: (value, serializer) => this.send({ rowlens: 'event', id, value }, serializer),
      fault: (error) => this.fail(id, error, true),
      onStop: (stop) => void this.subscriptions.set(id, [...(this.subscriptions.get(id) ?? []), stop]),
    };
  }

  private stop(id: string): void {
    for (const stop of this.subscriptions.get(id) ?? []) stop();
    this.subscriptions.delete(id);
  }

  private fail(id: string | undefined, error: unknown, ongoing = false): void {
    if (id !== undefined && !ongoing) this.stop(id);
    this.send({ rowlens: 'error', id, error: sendError(error, this.hidingExposure), ongoing });
    if (this.onError) callListener(() => this.onError!(error));
    else if (!(error instanceof RowlensError)) reportUncaught(error);
  }

  private send(response: Response, serializer?: RowSerializer): void {
    if (!this.closing.signal.aborted) post(this.port, response, serializer?.buffers);
  }
}

function checkDatabase(db: unknown): void {
  refuseCoreDatabase(db, 'serve');
  if (!(db as Database | undefined)?.core)
    throw invalidArgument(`serve() takes an open database or a promise of one, not ${show(db)}.`);
}
