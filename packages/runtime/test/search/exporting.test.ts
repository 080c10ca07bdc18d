import { highlight, snippet, subquery } from 'rowlens';
import { exportJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { NoteEntity } from '../fixtures/notes/src/generated/index.js';
import { withEachDriver, withNotes } from './stores.js';

const N = NoteEntity.Attribute;

withEachDriver('an export has the parts of a highlight or a snippet', (driver) =>
  withNotes(async (db) => {
    db.insert(NoteEntity, { title: 'ripe melon' });
    const parts = [
      { text: 'ripe ', match: false },
      { text: 'melon', match: true },
    ];
    const exported = async (query) => JSON.parse(await exportJson(db, { query }));
    const both = db.select({ whole: highlight(N.title), best: snippet(N.title) }).search('melon');
    assert.equal(await exported(both), [{ whole: parts, best: parts }]);
    assert.equal(await exported(db.select(highlight(N.title)).search('melon')), [parts]);
    assert.equal(await exported(db.select(subquery(both, 'found').best)), [parts]);
  }, driver()),
);

test.run();
