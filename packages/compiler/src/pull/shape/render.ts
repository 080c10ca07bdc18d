// Writes the model as a formatter would lay it out, with no option that says what is the default anyway.
import { literal } from '../../code.js';
import { array, object, print, sqlString, type Layout } from '../../emit/layout.js';
import { sqlNameFor, type Naming } from '../../naming.js';
import { rewrite } from '../inspect/respell.js';
import {
  ownKey,
  type PulledClass,
  type PulledIndex,
  type PulledTable,
  type PulledTerm,
  type PulledView,
} from '../pulled.js';
import { renderColumn, renderLink, renderResult } from './render-field.js';
import {
  decorator,
  fieldList,
  isInlineIndex,
  isInlineUnique,
  isKeyInOrder,
  isServed,
  keyRules,
} from './render-options.js';

export function render(tables: readonly PulledTable[], views: readonly PulledView[], naming: Naming): string {
  const all = [...tables, ...views];
  const classes = [
    ...tables.map((table) => renderTable(table, naming)),
    ...views.map((view) => renderView(view, naming)),
  ];
  const columns = all.flatMap((pulled) => pulled.columns);
  const imports = [
    classes.some(({ decorators }) => decorators) && 'Attribute',
    tables.length > 0 && 'Entity',
    tables.some(({ links }) => links.length > 0) && 'Relationship',
    views.length > 0 && 'View',
    columns.some(({ type, values }) => type === 'int' && !values) && 'type Int',
    columns.some(({ type }) => type === 'any') && 'type SqlValue',
  ].filter(Boolean);
  const head = naming ? `// The SQL names rely on the build option naming: '${naming}'.\n` : '';
  return `${head}import { ${imports.join(', ')} } from 'rowlens';\n\n${classes.map(({ text }) => text).join('\n')}`;
}

interface RenderedClass {
  readonly text: string;
  /** Some field has `@Attribute`. */
  readonly decorators: boolean;
}

function renderTable(table: PulledTable, naming: Naming): RenderedClass {
  const list = (items: Layout[]): Layout | false => items.length > 0 && array(items);
  const foreignKeys = table.foreignKeys.filter((key) => key !== ownKey(table, key.columns[0]!));
  const checks = [...table.columns.flatMap(({ checks }) => checks.slice(1)), ...table.checks];
  const head = decorator('Entity', [
    ['name', nameOption(table, naming)],
    ['primaryKey', !isKeyInOrder(table) && fieldList(table.key)],
    [
      'unique',
      list(
        table.unique
          .filter((index) => !isInlineUnique(table, index))
          .map((index) => renderIndex(table, index)),
      ),
    ],
    [
      'indexes',
      list(
        table.indexes
          .filter((index) => !isInlineIndex(table, index))
          .map((index) => renderIndex(table, index)),
      ),
    ],
    [
      'foreignKeys',
      list(
        foreignKeys.map((key) =>
          object([
            ['fields', fieldList(key.columns)],
            ['table', `() => ${key.target.className}`],
            [
              'keys',
              key.keys.some((column, index) => column !== key.target.key[index]) ||
              key.keys.length !== key.target.key.length
                ? fieldList(key.keys)
                : false,
            ],
            ...keyRules(key),
            ['index', !isServed(table, key) && 'false'],
          ]),
        ),
      ),
    ],
    ['checks', list(checks.map(sqlString))],
    ['fullText', renderFullText(table)],
    ['withoutRowid', table.withoutRowid && 'true'],
    ['strict', table.strict && 'true'],
  ]);
  const fields = table.columns.map((column) => renderColumn(table, column, naming));
  return renderClass(table, head ?? '@Entity', fields, table.links.map(renderLink));
}

function renderFullText({ fullText }: PulledTable): Layout | undefined {
  if (!fullText) return undefined;
  const { columns, tokenizer } = fullText;
  if (tokenizer === 'unicode61') return fieldList(columns);
  return object([
    ['fields', fieldList(columns)],
    ['tokenizer', literal(tokenizer)],
  ]);
}

function renderView(view: PulledView, naming: Naming): RenderedClass {
  const head = decorator('View', [
    ['name', nameOption(view, naming)],
    ['sql', sqlString(indented(view))],
  ]);
  return renderClass(
    view,
    head!,
    view.columns.map((column) => renderResult(column, naming)),
    [],
  );
}

function renderClass(
  { className }: PulledClass,
  head: Layout,
  fields: string[],
  links: string[],
): RenderedClass {
  const body = [fields, links].map((group) => group.join('')).filter(Boolean);
  return {
    text: `${print(head)}\nexport class ${className} {\n${body.join('\n')}}\n`,
    decorators: fields.some((field) => /^ {2}@Attribute\(/m.test(field)),
  };
}

function nameOption({ name, className }: PulledClass, naming: Naming): string | false {
  return sqlNameFor(className, naming) !== name && literal(name);
}

function renderIndex(table: PulledTable, index: PulledIndex): Layout {
  const { name, unique, where, onConflict, terms } = index;
  const fields = array(terms.map(renderTerm));
  const isConstraint = table.unique.includes(index);
  const derived = ['index', table.name, ...terms.map(({ column }) => column?.name)].join('_');
  const options = [
    ['unique', unique && !isConstraint && 'true'],
    ['where', where && sqlString(where)],
    ['onConflict', onConflict && literal(onConflict)],
  ] as const;
  const given = name !== derived && name && literal(name);
  if (!given && options.every(([, value]) => !value)) return fields;
  return object([['name', given], ['fields', fields], ...options]);
}

function renderTerm({ column, sql, descending, collate }: PulledTerm): Layout {
  if (column && !descending && !collate) return literal(column.fieldName);
  return object([
    column ? ['field', literal(column.fieldName)] : ['sql', sqlString(sql!)],
    ['descending', descending && 'true'],
    ['collate', collate && literal(collate)],
  ]);
}

// SQL of several lines goes below its option. An expression with no alias is named by its text, spaces and all.
function indented({ sql, columns }: PulledView): string {
  if (!sql.includes('\n') || columns.some(({ name }) => /[\t\r\n]/.test(name))) return sql;
  const margins = [...sql.matchAll(/\n([ \t]*)\S/g)].map(([, margin]) => margin!.length);
  const lineStart = new RegExp(`[ \\t\\r]*\\n(?:[ \\t\\r]*\\n)*[ \\t]{0,${Math.min(...margins, 80)}}`, 'g');
  return `\n    ${rewrite(sql, (gap) => gap.replace(lineStart, '\n    ').replaceAll('\t', '  '))}`;
}
