import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { IMPORTS, generate, typeErrors } from './program.js';
import ts from 'typescript';

const BUNDLER = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
const compilerOptions = {
  ...BUNDLER,
  allowImportingTsExtensions: true,
  noEmit: true,
  jsx: ts.JsxEmit.Preserve,
};
const codec = (name) =>
  `export const ${name} = { encode: (value: string[]) => value.join(), decode: (text: string) => text.split(',') };`;
const FILES = {
  'plain.v2.ts': codec('plain'),
  'markup.tsx': codec('markup'),
  'modern.mts': codec('modern'),
  'declared.d.ts':
    'export const declared: { encode(value: string[]): string; decode(text: string): string[] };',
  'model.ts': `${IMPORTS}
    import { plain } from './plain.v2.js';
    import { markup } from './markup.js';
    import { modern } from './modern.mjs';
    import { declared } from './declared.js';
    @Entity export class Note {
      id!: Int;
      @Attribute({ codec: plain }) a!: string[];
      @Attribute({ codec: markup }) b!: string[];
      @Attribute({ codec: modern }) c!: string[];
      @Attribute({ codec: declared }) d!: string[];
    }`,
};

for (const [importExtension, expected] of [
  [undefined, '../declared.js ../markup.js ../modern.mjs ../plain.v2.js ./note-entity.js'],
  ['.js', '../declared.js ../markup.js ../modern.mjs ../plain.v2.js ./note-entity.js'],
  ['.ts', '../declared.js ../markup.tsx ../modern.mts ../plain.v2.ts ./note-entity.ts'],
  ['', '../declared ../markup ../modern.mjs ../plain.v2 ./note-entity'],
]) {
  test(`importExtension ${JSON.stringify(importExtension)} ends each import so that it resolves`, () => {
    const result = generate(FILES, { importExtension, compilerOptions });
    const specifiers = result.files.flatMap(({ text }) => text.match(/(?<=from ')\.[^']*/g));
    assert.is([...new Set(specifiers)].sort().join(' '), expected);
    assert.equal(typeErrors(result, compilerOptions), []);
  });
}

test.run();
