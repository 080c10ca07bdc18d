// The model as a Mermaid entity diagram, under its SQL names.
import { uniqueSets, type Column, type Schema, type Table, type TableForeignKey } from '../schema.js';

// A word cannot begin with a digit, or with what Mermaid takes for the mark of a key.
const BAD_START = /^(?=\d|(PK|FK|UK)\b)/i;

export function mermaidDiagram(schemas: readonly Schema[]): string {
  const shown = schemas.filter(({ kind }) => kind !== 'query');
  // A name could be a keyword of Mermaid's, so it is only ever a label.
  const ids = new Map(shown.map((schema) => [schema, idOf(schema)]));

  const boxes = shown.flatMap((schema) => [
    `${ids.get(schema)}[${label(schema.name + (schema.kind === 'view' ? ' (view)' : ''))}] {`,
    ...schema.columns.map((column) => `  ${attribute(schema, column)}`),
    '}',
  ]);
  const lines = shown.flatMap((table) =>
    table.kind !== 'table'
      ? []
      : table.foreignKeys.map(
          (key) =>
            `${ids.get(key.target)} ${cardinality(table, key)} ${ids.get(table)} : ${label(key.columns.map(({ name }) => name).join(', '))}`,
        ),
  );
  return ['erDiagram', ...[...boxes, ...lines].map((line) => `  ${line}`), ''].join('\n');
}

function idOf({ kind, source }: Schema): string {
  return `${kind}_${source.name.value.replace(/\W/g, (character) => `-${character.charCodeAt(0)}-`)}`;
}

function attribute(schema: Schema, column: Column): string {
  const { name, type } = column;
  const isTable = schema.kind === 'table';
  const marks = [
    column.primaryKey && 'PK',
    isTable && schema.foreignKeys.some(({ columns }) => columns.includes(column)) && 'FK',
    isTable && uniqueSets(schema).some((set) => set.length === 1 && set[0] === column) && 'UK',
  ].filter(Boolean);
  // A column's name cannot be quoted. One that is no plain word is given in full in the comment.
  const word = asWord(name);
  const comment = [word !== name && name, type.nullable && 'nullable'].filter(Boolean).join(', ');
  return [type.kind, word, marks.join(', '), comment && label(comment)].filter(Boolean).join(' ');
}

/** From the parent to the child. The line is solid where the foreign key is a part of the child's own key. */
function cardinality(table: Table, { columns }: TableForeignKey): string {
  const isSingle = [table.key, ...uniqueSets(table)].some(
    (set) => set.length > 0 && set.every((column) => columns.includes(column)),
  );
  const parent = columns.some(({ type }) => type.nullable) ? '|o' : '||';
  const line = columns.every(({ primaryKey }) => primaryKey) ? '--' : '..';
  return parent + line + (isSingle ? 'o|' : 'o{');
}

function asWord(name: string): string {
  const word = name.replace(/(?:[^\p{L}\p{M}\d]|[\x80-\xbf\u{10000}-\u{10ffff}])+/gu, '_');
  // Markdown would set in italics what lies between a leading underscore and another.
  return word.replace(BAD_START, '_').replace(/(?<=^_.*)_/g, '-');
}

/** Mermaid reads labels as Markdown, HTML and its own directives, so all but plain letters go as character codes. */
function label(text: string): string {
  const escaped = text.replace(
    /[^\p{L}\p{M}\p{N}_ ,()]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^ |(?<=direction) /giu,
    (character) => `#${character.codePointAt(0)};`,
  );
  return `"${escaped}"`;
}
