import path from 'node:path';
import { literal } from '../code.js';
import { compareText } from '../diagnostics.js';
import { generatedNames } from '../naming.js';
import type { Schema } from '../schema.js';
import { GENERATED_MARK, type GeneratedFile } from './generated-file.js';
import { Imports } from './imports.js';
import { around, array, docComment, object, print } from './layout.js';
import { rowTypes } from './row-types.js';
import { wrapperClass } from './wrapper.js';

/** One file for each class, and an index. */
export function emitFiles(schemas: readonly Schema[], outDir: string): GeneratedFile[] {
  const file = (name: string, source: string, sections: readonly string[]): GeneratedFile => ({
    path: path.join(outDir, `${name}.ts`),
    text: `${GENERATED_MARK} from ${source}. Edits are lost at the next build.\n${sections.filter(Boolean).join('\n\n')}\n`,
  });
  return [
    ...schemas.map((schema) =>
      file(generatedNames(schema).file, `the class ${schema.source.name.value}`, classFile(schema, outDir)),
    ),
    file('index', 'the model', indexFile(schemas, outDir)),
  ];
}

function classFile(schema: Schema, outDir: string): string[] {
  const { wrapper, row, insert, params } = generatedNames(schema);
  const imports = new Imports(outDir, [wrapper, row, insert, params]);
  const body = [...rowTypes(schema, imports), wrapperClass(schema, imports)];
  return [["import * as rowlens from 'rowlens/internal';", ...imports.lines()].join('\n'), ...body];
}

function indexFile(schemas: readonly Schema[], outDir: string): string[] {
  const imports = new Imports(outDir, []);
  const listed = schemas
    .filter(({ kind }) => kind !== 'query')
    .map(generatedNames)
    .map(({ file, wrapper }) => imports.sibling(file, wrapper));
  const exports = schemas.map((schema) => `export * from ${literal(`./${generatedNames(schema).file}.js`)};`);
  const type = object(
    [['readonly entities', around('readonly ', array(listed.map((name) => `typeof ${name}`)))]],
    ';',
  );
  const list =
    docComment(['Every table, and then every view after those that it reads.']) +
    print(around('export const EntityList: ', { ...type, alwaysBroken: true }, ' = {')) +
    `\n${print(around('entities: ', array(listed), ','), '  ')}\n};`;
  return [imports.lines().join('\n'), exports.sort(compareText).join('\n'), list];
}
