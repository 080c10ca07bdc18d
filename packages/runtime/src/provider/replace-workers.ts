// For Vite's dev server alone, where the plugin wraps `connect` in this. No build holds it.
//
// A hot update runs a module again without reloading the page. If that module starts a worker, the old worker lives
// on with the database open, and the new one waits for it until it gets BUSY. The browser's table of locks shows
// exactly that, so a worker is ended only when one that was started after a later update is waiting for its database.
import type { Client } from './client.js';
import type { Port } from './port.js';
import { isResponse } from './protocol.js';

const POLL_MS = 50;
// A worker that has asked for no lock by then keeps its database elsewhere.
const WATCH_MS = 60_000;
const FLUSH_MS = 1000;
// drivers/opfs/storage.ts names its locks so.
const DATABASE_LOCK = 'rowlens/';

interface Started {
  /** How many hot updates came before it. */
  readonly updates: number;
  readonly clients: Client[];
  /** What the table of locks calls the worker. It is known once the worker serves. */
  clientId?: string | undefined;
}

export function replacingWorkers(
  connect: (port: Port) => Client,
  hot: { on(event: string, listener: () => void): void } | undefined,
): (port: Port) => Client {
  if (!hot || typeof Worker !== 'function' || !globalThis.navigator?.locks) return connect;
  const workers = new Map<Worker, Started>();
  let updates = 0;
  hot.on('vite:beforeUpdate', () => updates++);

  async function identify(started: Started, message: unknown): Promise<void> {
    if (!isResponse(message) || message.rowlens !== 'ready') return;
    const { held } = await navigator.locks.query();
    started.clientId ??= held?.find(({ name }) => name === message.lifeline)?.clientId;
  }

  /** Runs for as long as `newer` may yet ask for a database that an older worker holds. */
  async function makeWayFor(worker: Worker, newer: Started): Promise<void> {
    for (const limit = Date.now() + WATCH_MS; workers.has(worker) && Date.now() < limit;) {
      const { held = [], pending = [] } = await navigator.locks.query();
      const databases = held.filter(({ name }) => name?.startsWith(DATABASE_LOCK));
      const older = [...workers].filter(([, started]) => started.updates < newer.updates);
      if (older.length === 0 || databases.some(({ clientId }) => clientId === newer.clientId)) return;
      // A worker that opens its database before it serves cannot be told from others yet.
      const wanted = pending.filter(({ clientId }) => clientId === (newer.clientId ?? clientId));
      const blocking = databases.filter(({ name }) => wanted.some((request) => request.name === name));
      for (const [old, started] of older)
        if (blocking.some(({ clientId }) => clientId === started.clientId)) await end(old, started);
      await sleep(POLL_MS);
    }
  }

  async function end(worker: Worker, { clients }: Started): Promise<void> {
    workers.delete(worker);
    // The calls under way are answered first. Closing then stops the old module's live queries without an error.
    await Promise.race([Promise.allSettled(clients.map((client) => client.flush())), sleep(FLUSH_MS)]);
    for (const client of clients) client.close();
    worker.terminate();
  }

  return (port) => {
    const client = connect(port);
    if (!(port instanceof Worker)) return client;
    if (!workers.has(port)) {
      const started: Started = { updates, clients: [] };
      workers.set(port, started);
      // Where locks are denied, there is no database to wait for either.
      port.addEventListener('message', ({ data }) => void identify(started, data).catch(() => {}));
      makeWayFor(port, started).catch(() => {});
    }
    workers.get(port)!.clients.push(client);
    return client;
  };
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
