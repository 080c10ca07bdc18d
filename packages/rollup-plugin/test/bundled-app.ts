import { cpSync } from 'node:fs';
import path from 'node:path';
import { Scratch, tsconfig } from '../../compiler/test/project/scratch.js';

const TOOLS = ['rollup', 'vite', 'tslib', '@rollup/plugin-typescript', '@rollup/plugin-node-resolve'];

export const MODEL = `import { Attribute, Entity, type Int } from 'rowlens';

@Entity({ name: 'notes' })
export class Note {
  id!: Int;
  @Attribute({ unique: true }) text!: string;
}
export function explode() {
  throw new Error(Note.name);
}
`;

/** An application whose `read()` stores a row and gives it back, as `hello from notes`. */
export function bundledApp(files: Record<string, string> = {}) {
  const project = new Scratch({
    'tsconfig.json': tsconfig({
      module: 'esnext',
      moduleResolution: 'bundler',
      lib: ['es2022', 'dom'],
      outDir: undefined,
      plugins: undefined,
    }),
    'src/model.ts': MODEL,
    'src/read.ts': `import { OpenHelper } from 'rowlens';
      import { sqlJs } from 'rowlens/sql.js';
      import { EntityList, NoteEntity } from './generated/index.js';
      import { Note } from './model.js';
      export async function read() {
        const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
        const id = db.insert(NoteEntity, Object.assign(new Note(), { text: 'hello' }));
        return db.get(NoteEntity, id)!.text + ' from ' + NoteEntity.TABLE_NAME;
      }`,
    'src/main.ts': `import { read } from './read.js';\nvoid read().then(console.log);`,
    ...files,
  });
  for (const name of TOOLS) project.link(name, path.join(import.meta.dirname, '../node_modules', name));
  return project;
}

/** Runs a copy of a built folder where there is no node_modules, and gives its output. */
export function runElsewhere(folder: string, file: string) {
  const elsewhere = new Scratch();
  elsewhere.remove('node_modules');
  cpSync(folder, elsewhere.path('app'), { recursive: true });
  return elsewhere.succeed(`app/${file}`);
}
