import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { Project } from '../../src/project/index.js';
import { Scratch, entity, tsconfig } from './scratch.js';

const FILES = {
  'tsconfig.json': tsconfig({ lib: ['es5'] }),
  'src/size.ts': 'export type Size = string;',
  'src/barrel.ts': `export * from './size.js';`,
  'src/box.ts': `import type { Size } from './barrel.js';\n${entity('Box', 'size!: Size;')}`,
  'src/bag.ts': entity('Bag', `size!: import('./size.js').Size;`),
  'src/script.d.ts': 'type Weight = string;',
  'src/colour.ts': 'export type Colour = string;',
  'src/global.ts': `import type { Colour } from './colour.js';\ndeclare global { type Shade = Colour }`,
  'src/tin.ts': entity('Tin', 'weight!: Weight; shade!: Shade;'),
  'src/base.ts': `import { Attribute } from 'rowlens';\nexport class Base { @Attribute({ name: 'a' }) mark!: string }`,
  'src/jar.ts': `import { Base } from './base.js';\n${entity('Jar').replace('Jar', 'Jar extends Base')}`,
  'src/lid.ts': `import type { Lids } from './lids.js';\n${entity('Lid', 'kind!: keyof Lids;')}`,
  'src/lids.ts': 'export interface Lids { flat: 1 }',
  'src/more-lids.ts': 'export {};',
};

// Each changes what another file means.
const EDITS = [
  ['src/size.ts', 'export type Size = number;'],
  ['src/script.d.ts', 'type Weight = number;'],
  ['src/colour.ts', 'export type Colour = number;'],
  ['src/more-lids.ts', `export {};\ndeclare module './lids.js' { interface Lids { round: 1 } }`],
  ['src/more-lids.ts', 'export {};'],
  ['src/base.ts', FILES['src/base.ts'].replace(`'a'`, `'b'`)],
  ['src/jar.ts', entity('Jar')],
  ['src/jar.ts', FILES['src/jar.ts']],
  ['src/barrel.ts', 'export type Size = boolean;'],
  ['src/bag.ts', undefined],
  ['src/size.ts', entity('Box')],
] as const;

const outcome = ({ files, errors }) => ({ files: [...files], errors: errors.map(({ code }) => code) });

test('after each edit, a watcher generates what a new build would', () => {
  const scratch = new Scratch(FILES);
  const open = () => new Project({ folder: scratch.folder }, ts);
  const watching = open();
  let last = outcome(watching.generate());
  assert.equal(last.errors, []);
  for (const [file, text] of EDITS) {
    if (text === undefined) scratch.remove(file);
    else scratch.write(file, text);
    const next = outcome(watching.generate());
    assert.ok(JSON.stringify(next) !== JSON.stringify(last), file);
    assert.equal(next, outcome(open().generate({ dryRun: true })), file);
    last = next;
  }
});

test('an edit leaves unread the classes that it cannot change', () => {
  const scratch = new Scratch(FILES);
  const watching = new Project({ folder: scratch.folder }, ts);
  const classes = () => [...watching.generate().reading.values()].flatMap((file) => file.classes ?? []);
  const before = classes();
  scratch.write('src/size.ts', 'export type Size = number;');
  const kept = classes().filter((one) => before.includes(one));
  assert.equal(kept.map(({ name }) => name.value).sort(), ['Lid', 'Tin']);
});

test.run();
