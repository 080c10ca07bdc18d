import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';
import { GENERATED_MARK } from '../../../../dist/esm/compiler/src/index.js';
import * as assert from '../../../runtime/test/assert.js';
import { LIBRARY } from './library-model.js';
import { IMPORTS, generate, typeErrors } from './program.js';

const EXPECTED = path.join(import.meta.dirname, '../expected/library');
const STRICTEST = {
  declaration: true,
  isolatedDeclarations: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
};
const library = generate(LIBRARY);

// After a deliberate change, run with UPDATE_EXPECTED=1 and review the diff.
if (process.env.UPDATE_EXPECTED) {
  rmSync(EXPECTED, { recursive: true, force: true });
  mkdirSync(EXPECTED, { recursive: true });
  for (const [name, text] of Object.entries(library.generated))
    writeFileSync(`${EXPECTED}/${name}.txt`, text);
}

test('the whole output is as expected', () => {
  assert.equal(
    Object.keys(library.generated)
      .map((name) => `${name}.txt`)
      .sort(),
    readdirSync(EXPECTED).sort(),
  );
  for (const [name, text] of Object.entries(library.generated)) {
    assert.fixture(text, readFileSync(`${EXPECTED}/${name}.txt`, 'utf8'));
    assert.ok(text.startsWith(GENERATED_MARK));
  }
});

test('it is the same in each decorator mode, with either kind of class field', () => {
  for (const experimentalDecorators of [true, false])
    for (const useDefineForClassFields of [true, false])
      assert.equal(
        generate(LIBRARY, { compilerOptions: { experimentalDecorators, useDefineForClassFields } }).files,
        library.files,
      );
});

test('it is the same with CRLF, in another file order, and beside earlier output', () => {
  const files = Object.entries(LIBRARY).map(([name, text]) => [name, text.replaceAll('\n', '\r\n')]);
  const stale = { 'generated/gone-entity.ts': `${GENERATED_MARK}\nimport './nowhere.js'; @oops` };
  const result = generate({ ...stale, ...Object.fromEntries(files.reverse()) });
  assert.equal(result.files, library.files);
  assert.equal(result.dependencies.map((file) => path.basename(file)).sort(), ['model.ts', 'types.ts']);
});

test('it passes the strictest flags, and its types are exact', () => {
  const use = `
    import { BookEntity, CardEntity, MemberEntity, type BookInsert, type CardInsert, type OverdueParams } from './generated/index.js';
    import { Role } from './types.js';
    const member = new MemberEntity();
    export const street: string | undefined = member.address?.street;
    export const name: 'last_name' = MemberEntity.AttributeNames.lastName;
    export const owner: MemberEntity = new CardEntity().member;
    export const params: OverdueParams = { before: new Date(), roles: [Role.Admin] };
    // @ts-expect-error
    member.shift = 'night';
    // @ts-expect-error
    member.card.number;
    // @ts-expect-error
    new BookEntity().titleLength = 1;
    // @ts-expect-error
    export const key: keyof BookInsert = 'titleLength';
    // @ts-expect-error
    export const card: CardInsert = { number: 1n };`;
  assert.equal(typeErrors(library, STRICTEST, { 'use.ts': use }), []);
});

test('it compiles as CommonJS and for a bundler', () => {
  assert.equal(
    typeErrors(library, {
      module: ts.ModuleKind.CommonJS,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    }),
    [],
  );
  assert.equal(typeErrors(library, { module: ts.ModuleKind.Preserve, useDefineForClassFields: false }), []);
});

test('awkward names and text still give valid code', () => {
  const result = generate({
    'other.ts': `export interface OrderRow { b: string } export default interface Date { d: string }
      export const rowlens = { codecs: { re: { encode: (r: RegExp) => r.source, decode: (s: string) => new RegExp(s) } } };`,
    'model.ts': `${IMPORTS} import * as other from './other.js'; import type Day from './other.js';
      export interface OrderRow { a: string }
      @Entity({ name: 'a */ "b" \\'c\\' \`\${d}\` \\\\\\n' }) export class Order {
        'unit "price"'!: number; group!: OrderRow; other!: other.OrderRow[]; day!: Day; real!: Date;
        position!: Int; count!: Int; cursor!: Int; save!: Int; get!: Int; static!: Int; größe!: Int; 0!: Int;
        toString!: string; valueOf!: Int; hasOwnProperty!: boolean; name!: string; $schema!: string;
        private hidden!: { a: 1 }; yes!: true; loose!: 'a' | (string & {}); pair!: readonly [number, string?];
        quote: '\\'' | '"' | '\\\\' | '\\u2028' = '\\\\'; nested!: (readonly ('a' | 'b')[])[]; holes!: (string | null)[];
        @Attribute({ codec: other.rowlens.codecs.re }) pattern!: RegExp | null;
      }
      @Entity export class Entity_ { id!: Int } @Entity export class Index { id!: Int } @Entity export class Été { id!: Int }`,
  });
  assert.equal(typeErrors(result, STRICTEST), []);
});

test('an empty model gives an empty list', () => {
  const result = generate('');
  assert.equal(Object.keys(result.generated), ['index.ts']);
  assert.equal(typeErrors(result, STRICTEST), []);
});

test.run();
