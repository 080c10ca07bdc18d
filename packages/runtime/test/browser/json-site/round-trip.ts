import { OpenHelper } from 'rowlens';
import { exportJson, exportJsonStream, importJson } from 'rowlens/json';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, SampleEntity } from '../../fixtures/library/src/generated/index.js';

const open = () => new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();

/** Copies more rows than are kept in memory, and deletes the originals on the way. */
export async function roundTrip() {
  const [db, copy] = [await open(), await open()];
  const row = { text: `\ufeffé${'x'.repeat(5000)}`, big: 2n ** 63n - 1n, bytes: new Uint8Array([0, 255]) };
  db.insert(SampleEntity, Array(1200).fill(row));
  const expected = await exportJson(db);
  const stream = exportJsonStream(db);
  db.exec('DELETE FROM Sample');
  const { inserted } = await importJson(copy, await new Response(stream).blob());
  return { inserted, same: (await exportJson(copy)) === expected };
}
