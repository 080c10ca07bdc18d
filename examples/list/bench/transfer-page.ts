import { connect } from 'rowlens/provider';
import { ContactEntity } from '../src/generated/index.js';

type Contact = Pick<ContactEntity, 'id' | 'name' | 'email' | 'city'> & { added: Date | number };

const checksumOf = (row: Contact) =>
  row.id + row.name.length + row.email.length + row.city.length + (+row.added % 1000);

/** For each way, the milliseconds until the rows have arrived, and until every field has also been read. */
async function measureTransfer(rows: number, rounds: number) {
  const [provider, objects] = [new MessageChannel(), new MessageChannel()];
  const worker = new Worker(new URL('./transfer-worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage(rows, [provider.port2, objects.port2]);
  const { id, name, email, city, added } = ContactEntity.Attribute;
  const query = connect(provider.port1).select(ContactEntity).only(id, name, email, city, added).limit(rows);

  async function posted(way: string) {
    objects.port1.postMessage(way);
    const array = await new Promise<Contact[]>(
      (resolve) => (objects.port1.onmessage = ({ data }) => resolve(data)),
    );
    return () => array.reduce((sum, row) => sum + checksumOf(row), 0);
  }
  const ways = {
    async cursor() {
      const cursor = await query.cursor();
      return () => {
        let sum = 0;
        for (const row = new ContactEntity(); cursor.moveToNext();) sum += checksumOf(row.fromCursor(cursor));
        return sum;
      };
    },
    selectObjects: () => posted('selectObjects'),
    literals: () => posted('literals'),
  };

  const samples: { way: string; arrived: number; read: number }[] = [];
  const checksums = new Set<number>();
  // The ways take turns, after two rounds that warm them up.
  for (let round = -2; round < rounds; round++) {
    for (const [way, fetchRows] of Object.entries(ways)) {
      const started = performance.now();
      const readAll = await fetchRows();
      const arrived = performance.now() - started;
      checksums.add(readAll());
      if (round >= 0) samples.push({ way, arrived, read: performance.now() - started });
      await new Promise((resolve) => setTimeout(resolve, 200));
    }
  }
  worker.terminate();
  if (checksums.size !== 1) throw new Error('The ways disagree about the rows.');
  return samples;
}

Object.assign(globalThis, { measureTransfer });
