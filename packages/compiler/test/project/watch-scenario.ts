// What every host's watch mode must do, as one series of edits.
import * as assert from '../../../runtime/test/assert.js';
import { Scratch, entity } from './scratch.js';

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
