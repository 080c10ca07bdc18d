import { MessageChannel } from 'node:worker_threads';
import { connect, serve } from 'rowlens/provider';
import { DebtorsQuery, EntityList, addPeople, openLibrary } from '../library.js';

export const everything = [...EntityList.entities, DebtorsQuery];

/** Runs a test against the library, served over a real MessageChannel. */
export function served(options, body) {
  return async () => {
    const db = addPeople(await openLibrary());
    const { port1, port2 } = new MessageChannel();
    const provider = serve(db, port1, { entities: everything, ...options });
    const client = connect(port2);
    try {
      await body({ db, client, provider, port: port2, providerPort: port1 });
    } finally {
      client.close();
      port1.close();
      await db.close();
    }
  };
}

/** Resolves once everything that the provider has posted so far has arrived. */
export async function settled(client) {
  await client.flush();
  await client.flush();
}
