import { symlinkSync } from 'node:fs';
import { test } from 'uvu';
import { ROWLENS, Scratch, entity, tsconfig } from './scratch.js';
import { WATCHED_FILES, editSqlWhileWatching, editWhileWatching, filesWithSql } from './watch-scenario.js';

const WATCH = [ROWLENS, 'generate', '--watch'];

test('--watch follows edits, and comes to rest', () =>
  editWhileWatching(new Scratch(WATCHED_FILES), WATCH, /generated: (wrote|up to date)/));

test('--watch follows links, imports from elsewhere, folders that come back, and the tsconfig', () => {
  const project = new Scratch({
    'elsewhere/pear.ts': entity('Pear'),
    '.types/deep/size.ts': 'export type Size = string;',
    'src/box.ts': entity('Box'),
  });
  symlinkSync(project.path('elsewhere/pear.ts'), project.path('src/pear.ts'));

  return project.watch(WATCH, async (watcher) => {
    const follows = async (file, text, name, pattern) => {
      project.write(file, text);
      await watcher.until(`${name} to match ${pattern}`, () => pattern.test(project.generated(name)));
      await watcher.rests();
    };
    await watcher.prints(/Watching/);
    await follows('elsewhere/pear.ts', entity('Pear', 'ripe!: boolean;'), 'Pear', /ripe/);
    const box = `import type { Size } from '../.types/deep/size.js';\n${entity('Box', 'size!: Size;')}`;
    await follows('src/box.ts', box, 'Box', /size\W* TEXT/);
    await follows('.types/deep/size.ts', 'export type Size = number;', 'Box', /size\W* REAL/);

    project.remove('.types/deep');
    await watcher.prints(/error TS/);
    await watcher.rests();
    await follows('.types/deep/size.ts', 'export type Size = bigint;', 'Box', /size\W* INTEGER/);

    project.remove('src');
    await watcher.rests();
    await follows('src/crate.ts', entity('Crate'), 'Crate', /class/);
    await follows('tsconfig.json', tsconfig({}, { include: ['src', 'elsewhere'] }), 'Pear', /ripe/);
    await follows('elsewhere/plum.ts', entity('Plum'), 'Plum', /class/);
  });
});

test('--watch checks SQL again after each edit', () =>
  editSqlWhileWatching(new Scratch(filesWithSql()), WATCH, /generated: (wrote|up to date)/));

test.run();
