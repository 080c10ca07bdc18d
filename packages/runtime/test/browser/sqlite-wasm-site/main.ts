// The tests call these two globals.
import { OpenHelper, highlight } from 'rowlens';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { conformanceCases } from '../../conformance/index.js';
import { EntityList, NoteEntity } from '../../fixtures/notes/src/generated/index.js';

Object.assign(globalThis, {
  conformance: conformanceCases({ durable: false, driver: sqliteWasm }),
  async search(title, text) {
    const db = await new OpenHelper({ driver: sqliteWasm(), entities: EntityList.entities }).open();
    db.insert(NoteEntity, { title, body: null, author: null });
    return db.select(highlight(NoteEntity.Attribute.title)).search(text).all();
  },
});
