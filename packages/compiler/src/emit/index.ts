import path from 'node:path';
import { literal } from '../code.js';
import { compareText } from '../diagnostics.js';
import { generatedNames } from '../naming.js';
import type { Schema } from '../schema.js';
import { GENERATED_MARK, type GeneratedFile } from './generated-file.js';
import { Imports, type Output } from './imports.js';
import { around, array, docComment, object, print } from './layout.js';
import { rowTypes } from './row-types.js';
import { wrapperClass } from './wrapper.js';

/** One file for each class, and an index. */
export function emitFiles(schemas: readonly Schema[], output: Output): GeneratedFile[] {
  const file = (name: string, source: string, sections: readonly string[]): GeneratedFile => ({
    path: path.join(output.outDir, `${name}.ts`),
    text: `${GENERATED_MARK} from ${source}. Edits are lost at the next build.\n${sections.filter(Boolean).join('\n\n')}\n`,
  });
  return [
    ...schemas.map((schema) =>
      file(generatedNames(schema).file, `the class ${schema.source.name.value}`, classFile(schema, output)),
    ),
    file('index', 'the model', indexFile(schemas, output)),
  ];
}

function classFile(schema: Schema, output: Output): string[] {
  const { wrapper, row, insert, params } = generatedNames(schema);
  const imports = new Imports(output, [wrapper, row, insert, params]);
  const body = [...rowTypes(schema, imports), wrapperClass(schema, imports)];
  return [["import * as rowlens from 'rowlens/internal';", ...imports.lines()].join('\n'), ...body];
}

function indexFile(schemas: readonly Schema[], output: Output): string[] {
  const imports = new Imports(output, []);
  const listed = schemas
    .filter(({ kind }) => kind !== 'query')
    .map(generatedNames)
    .map(({ file, wrapper }) => imports.sibling(file, wrapper));
  const exports = schemas.map(
    (schema) => `export * from ${literal(imports.siblingSpecifier(generatedNames(schema).file))};`,
  );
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
