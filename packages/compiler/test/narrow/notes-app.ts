// An application with one `each` call. It prints whether the query was narrowed, and what the callback saw.
import { entity } from '../project/scratch.js';

/** Two texts of src/chosen.ts, which exports the class that the application selects. */
export const READ_TEXT = {
  generated: `export { NoteEntity as Chosen } from './generated/index.js';`,
  overridden: `import { NoteEntity } from './generated/index.js';
    export class Chosen extends NoteEntity { override get text() { return this.title; } }`,
};

export function notesMain(callback: string, show = 'console.log') {
  return `import { OpenHelper } from 'rowlens';
    import { sqlJs } from 'rowlens/sql.js';
    import { Chosen } from './chosen.js';
    import { EntityList, NoteEntity } from './generated/index.js';
    declare const console: { log(text: string): void };
    let last = '';
    const seen: string[] = [];
    const log = ({ sql }: { sql: string }) => void (last = sql);
    void new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities, log }).open().then((db) => {
      db.insert(NoteEntity, { title: 'Title', text: 'Text' });
      db.select(Chosen).each(${callback});
      ${show}((last.includes('$unread') ? 'narrowed ' : 'whole ') + seen.join());
    });`;
}

export const NOTES = {
  'src/model.ts': entity('Note', 'title!: string; text!: string;'),
  'src/chosen.ts': READ_TEXT.generated,
  'src/main.ts': notesMain('(note) => seen.push(note.text)'),
};
