import ts from 'typescript';
import { test } from 'uvu';
import { findDecorators } from '../../../../dist/esm/compiler/src/index.js';
import * as assert from '../../../runtime/test/assert.js';
import { IMPORTS, ROOT, generate, programOf } from './program.js';

const FILES = {
  'theirs.ts': 'export declare const Entity: (target: unknown, context: unknown) => void;',
  'barrel.ts': "export { Entity as Table } from 'rowlens'; export * from 'rowlens';",
  'model.ts': `
    import * as orm from 'rowlens';
    import { Entity as Stored, type Int } from 'rowlens';
    import { Attribute, Table } from './barrel.js';
    import { Entity } from './theirs.js';
    const { Entity: Unpacked } = orm;
    const key = Attribute({ primaryKey: true });
    /** Not @Stored. */
    @Entity export class Theirs { id!: Int }
    @Stored export class Aliased { @key code!: string }
    @orm.Entity() @Entity export class Namespaced { id!: Int; @orm.Ignore() x!: symbol }
    export @Table class Reexported { id!: Int }
    function inner() { @(Unpacked) class Inner { id!: Int } }`,
};

test('ours are found under any name, and no others', () => {
  const program = programOf(FILES);
  const found = findDecorators(ts, program.getTypeChecker(), program.getSourceFile(`${ROOT}/model.ts`));
  assert.equal(
    found.map((node) => node.getText()),
    ['@Stored', '@key', '@orm.Entity()', '@orm.Ignore()', '@Table', '@(Unpacked)'],
  );
  const { generated } = generate(FILES);
  assert.equal(Object.keys(generated), [
    'aliased-entity.ts',
    'inner-entity.ts',
    'namespaced-entity.ts',
    'reexported-entity.ts',
    'index.ts',
  ]);
  assert.match(generated['aliased-entity.ts'], '"code" TEXT PRIMARY KEY');
});

test('filter picks the files with classes, and their types still come from anywhere', () => {
  const files = {
    'model.ts': `${IMPORTS} import type { Code } from './draft.js'; @Entity class Kept { code!: Code }`,
    'draft.ts': `${IMPORTS} export type Code = bigint; @Entity class Draft { x!: symbol }`,
  };
  const { generated, dependencies } = generate(files, { filter: (name) => !name.endsWith('draft.ts') });
  assert.equal(Object.keys(generated), ['kept-entity.ts', 'index.ts']);
  assert.match(generated['kept-entity.ts'], "kind: 'bigint'");
  assert.ok(dependencies.includes(`${ROOT}/draft.ts`));
});

test.run();
