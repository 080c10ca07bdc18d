import type { RunResult } from '../api/core-database.js';
import { Store } from '../api/store.js';
import { Cursor } from '../cursor/cursor.js';
import { invalidArgument } from '../errors.js';
import type { Parameters } from '../model/parameters.js';
import { Sql } from '../query/sql-template.js';
import { Channel } from './channel.js';
import type { Port } from './port.js';
import { RemoteExecutor } from './remote-executor.js';
import { Resource, Route } from './resource.js';
import { receiveSnapshot } from './wire-rows.js';

/** A database on the other side of a port. It has a local one's typed queries and writes, which return promises. */
export class Client extends Store<true> {
  private readonly channel: Channel;

  /** @internal */
  constructor(channel: Channel) {
    super(new RemoteExecutor(channel));
    this.channel = channel;
  }

  /** A table or a view (`content://app/Person`), or one row (`content://app/Person/7`). */
  resource(uri: string): Resource {
    return new Resource(this.channel, uri);
  }

  /** A custom route, by its path (`people/7/loans`) or its whole URI. */
  route(uri: string): Route {
    return new Route(this.channel, uri);
  }

  /** A snapshot of one statement's result. The provider must allow raw SQL. */
  async query(statement: string | Sql<unknown>, params?: Parameters): Promise<Cursor> {
    return new Cursor(receiveSnapshot(await this.raw('query', statement, params)));
  }

  /** Runs one statement. The provider must allow raw SQL. */
  run(statement: string | Sql<unknown>, params?: Parameters): Promise<RunResult> {
    return this.raw('run', statement, params);
  }

  /** Resolves when every commit so far is on durable storage. */
  flush(): Promise<void> {
    return this.channel.call(() => ({ rowlens: 'flush' }));
  }

  /** Stops its live queries and rejects its pending calls. The port stays open, and snapshots stay readable. */
  close(): void {
    this.channel.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private raw<Result>(
    rowlens: 'query' | 'run',
    statement: string | Sql<unknown>,
    params?: Parameters,
  ): Promise<Result> {
    return this.channel.call(() => {
      if (!(statement instanceof Sql)) return { rowlens, statement, params };
      if (params === undefined) return { rowlens, statement: statement.node, params };
      throw invalidArgument('A sql`…` template carries its own values. Leave the parameters out.');
    });
  }
}

/**
 * Connects to the provider at the other end of `port`. The client can be used at once: calls wait for the provider.
 *
 * @example const client = connect(new Worker(new URL('./worker.js', import.meta.url), { type: 'module' }));
 */
export function connect(port: Port): Client {
  return new Client(new Channel(port));
}
