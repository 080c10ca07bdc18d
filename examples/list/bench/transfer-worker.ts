// Answers the same query over the example's contacts in three ways.
import initSqlite from '@sqlite.org/sqlite-wasm';
import { OpenHelper } from 'rowlens';
import { opfs } from 'rowlens/opfs';
import { serve } from 'rowlens/provider';
import { ContactEntity, EntityList } from '../src/generated/index.js';

onmessage = async ({ data: rows, ports: [providerPort, objectsPort] }) => {
  const driver = opfs({ name: 'contacts', busyTimeout: 60_000 });
  const db = await new OpenHelper({ driver, version: 2, entities: EntityList.entities }).open();
  db.exec('PRAGMA cache_size = -65536');
  const { id, name, email, city, added } = ContactEntity.Attribute;
  const query = db.select(ContactEntity).only(id, name, email, city, added).limit(rows);

  // sqlite-wasm's own API gets a copy in memory, since the file has one owner.
  const sqlite3 = await initSqlite();
  const copy = new sqlite3.oo1.DB();
  const bytes = db.export();
  const pointer = sqlite3.wasm.allocFromTypedArray(bytes);
  copy.checkRc(sqlite3.capi.sqlite3_deserialize(copy, 'main', pointer, bytes.length, bytes.length, 0));
  copy.exec('PRAGMA cache_size = -65536');

  const makeObjects = {
    selectObjects: () =>
      copy.selectObjects('SELECT id, name, email, city, added FROM Contact LIMIT ?', [rows]),
    literals() {
      const { sql, params } = query.toSql();
      const objects = [];
      for (const row = db.stream(sql, params); row.moveToNext();) {
        objects.push({
          id: row.getInt(0),
          name: row.getString(1),
          email: row.getString(2),
          city: row.getString(3),
          added: row.getInt(4),
        });
      }
      return objects;
    },
  };
  serve(db, providerPort, { entities: [ContactEntity] });
  objectsPort.onmessage = ({ data }) =>
    objectsPort.postMessage(makeObjects[data as keyof typeof makeObjects]());
};
