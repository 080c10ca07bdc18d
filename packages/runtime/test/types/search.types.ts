// Compiled, never run. Each @ts-expect-error fails the test if its line starts to compile.
import { highlight, relevance, snippet, type Database, type Param, type TextPart } from 'rowlens';
import type { Client } from 'rowlens/provider';
import { AuthorEntity, NoteEntity, PlaceEntity } from '../fixtures/notes/src/generated/index.js';
import { typeOf } from './type-of.js';

declare const db: Database;
declare const client: Client;
const N = NoteEntity.Attribute;
const notes = db.select(NoteEntity);

typeOf(notes.search('a', { in: [N.title, N.body] }).all()).is<NoteEntity[]>();
typeOf(client.select(highlight(N.title)).search('a').all()).is<Promise<TextPart[][]>>();
typeOf(db.select(snippet(N.body)).search('a').all()).is<(TextPart[] | null)[]>();
typeOf(db.select(relevance(NoteEntity)).search('a').all()).is<number[]>();
typeOf(
  db
    .prepare((text: Param<string>) => notes.search(text))('a')
    .all(),
).is<NoteEntity[]>();
db.select({ id: N.id, title: highlight(N.title) })
  .search('a', { in: [N.title] })
  .all();
db.select(AuthorEntity)
  .join(NoteEntity.Relationship.author)
  .search('a', { in: [N.title] })
  .orderBy(relevance(NoteEntity).desc())
  .all();

// @ts-expect-error Not text.
highlight(N.stars);
// @ts-expect-error Not text.
notes.search('a', { in: [N.stars] });
// @ts-expect-error Not in the query.
notes.search('a', { in: [PlaceEntity.Attribute.name] });
// @ts-expect-error An empty search box gives ''.
notes.search(undefined);
