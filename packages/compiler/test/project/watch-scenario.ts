// What every host's watch mode must do, as one series of edits.
import * as assert from '../../../runtime/test/assert.js';
import { ENTRY, Scratch, entity, tsconfig } from './scratch.js';

export const WATCHED_FILES = {
  'src/size.ts': 'export type Size = string;\n',
  'src/box.ts': `import type { Size } from './size.js';\n${entity('Box', 'size!: Size;')}`,
  'src/shelf.ts': entity('Shelf'),
};

/** `built` matches what the host prints after a good build, and `isCurrent` says when its output has all the edits. */
export function editWhileWatching(project: Scratch, args: string[], built: RegExp, isCurrent = () => true) {
  return project.watch(args, async (watcher) => {
    await watcher.prints(built);
    await watcher.rests();
    assert.match(project.generated('Box'), /size\W* TEXT/);

    const before = project.times();
    project.write('src/size.ts', 'export type Size = number;\n');
    await watcher.until('the column to follow the alias', () =>
      /size\W* REAL/.test(project.generated('Box')),
    );
    await watcher.rests();
    const touched = Object.entries(project.times()).filter(([name, time]) => before[name] !== time);
    assert.is(touched.length, 1, `only Box's file is written: ${touched}`);

    const good = project.texts();
    project.write('src/size.ts', 'export type Size = symbol;\n');
    await watcher.prints(/box\.ts\(\d+,\d+\): error TS90002/);
    assert.equal(project.texts(), good);
    project.write('src/size.ts', 'export type Size = number;\n');
    await watcher.prints(built);

    project.write('src/more/crate.ts', entity('Crate'));
    await watcher.until('an entity in a new folder', () => project.generated('Crate'));
    await watcher.rests();
    watcher.output = '';
    project.remove('src/shelf.ts');
    await watcher.until("the deleted entity's file to go", () => !project.generated('Shelf'));
    // A slow build of an earlier edit may be the first to end.
    await watcher.until('the output to follow', isCurrent);
    await watcher.until('a good build', () => built.test(watcher.output));
    await watcher.rests();
    // tsc itself may report the deleted file once, before it has listed the folder again.
    assert.not.match(watcher.output.split(built).at(-1)!, /error TS/, watcher.output);
  });
}

const reading = (statement: string) => `import type { Database } from 'rowlens';
import { BoxEntity } from './generated/index.js';
export const read = (db: Database) => db.query(\`${statement} FROM \${BoxEntity.TABLE_NAME}\`);\n`;
const checking = (entry = {}, options = {}) =>
  tsconfig({ ...options, plugins: [{ ...ENTRY, checkSql: true, ...entry }] });

/** A clean checkout with a misspelt column. */
export function filesWithSql(options = {}) {
  return {
    'tsconfig.json': checking({}, options),
    'src/model.ts': entity('Box', 'size!: string;'),
    'src/main.ts': reading('SELECT sise'),
  };
}

/** Edits a statement, the model and the options of `filesWithSql`, each of which the host must check again. */
export function editSqlWhileWatching(project: Scratch, args: string[], built: RegExp, options = {}) {
  return project.watch(args, async (watcher) => {
    await watcher.prints(/main\.ts\(3,56\): error TS90019: The SQL given to query\(\) names the column sise/);
    assert.ok(project.generated('Box'));
    for (const [file, text, expected] of [
      ['src/main.ts', reading('SELECT size'), built],
      ['src/model.ts', entity('Box', 'width!: string;'), /names the column size/],
      ['src/main.ts', reading('SELECT width, (SELECT 1 FROM audit)'), /names the table audit/],
      ['tsconfig.json', checking({ externalTables: ['audit'] }, options), built],
    ] as const) {
      await watcher.rests();
      watcher.output = '';
      project.write(file, text);
      await watcher.prints(expected);
    }
  });
}
