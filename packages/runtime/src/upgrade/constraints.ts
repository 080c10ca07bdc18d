// Compares the constraints of two definitions of a table, wherever and however each spells them.
import { hasKeyword, wordsOf } from '../catalog/create-text.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { clausesOf, parseTable, type TableText } from '../sql/create-table.js';
import { foldCase } from '../sql/identifiers.js';
import { firstList } from '../sql/nesting.js';
import { unqualified, withoutClauses } from './table-text.js';

interface Constraint {
  /** As it is written, after its column's name. */
  readonly text: string;
  /** What it says, from its keyword on, with its columns and without punctuation. */
  readonly words: readonly string[];
}

/**
 * The constraints and defaults that `current` has and the wanted table lacks. A default or collation that only changes
 * does not count.
 */
export function omittedConstraints(current: TableText, { name, statements }: RecordedTable): Constraint[] {
  const wanted = parseTable(statements[0]!);
  const indexes = statements
    .filter((sql) => wordsOf(sql)[1] === 'unique' && !firstList(sql).tail)
    .map((sql) => `UNIQUE (${firstList(sql).items.join()})`);
  const kept = constraintsOf({ ...wanted, constraints: [...wanted.constraints, ...indexes] }, name);
  return constraintsOf(current, name).filter(
    ({ words }) =>
      !kept.some(
        ({ words: others }) =>
          words.every((word) => others.includes(word)) &&
          // A foreign key may gain words, such as its parent's column. A UNIQUE that gains one is weaker.
          (words.includes('references') ||
            others.every((word) => word === 'autoincrement' || words.includes(word))),
      ),
  );
}

function constraintsOf({ columns, constraints, options }: TableText, table: string): Constraint[] {
  const read = (text: string, ...column: string[]): Constraint[] => {
    let words = wordsOf(unqualified(text, table).replace(/\bon\s+\w+\s+(no\s+action|abort)\b/gi, ''));
    if (words[0] === 'constraint') words = words.slice(2);
    const [keyword = '', value] = words;
    if (/^(,|default,null|collate,binary)$/.test([keyword, value].join())) return [];
    if (/^(default|collate)$/.test(keyword)) words = [keyword];
    if (/^(generated|as)$/.test(keyword)) words = ['generated'];
    if (keyword === 'primary') words[0] = 'unique';
    if (keyword !== 'check') words.push(...column.map(foldCase));
    return [
      {
        text: [...column, text].join(' ').replace(/\s+/g, ' '),
        words: words.filter((word) => !/^([(),]|foreign|key|asc|desc)$/.test(word)),
      },
    ];
  };
  return [
    ...columns.flatMap(({ name, definition }) =>
      clausesOf(definition).flatMap(({ keyword, text }) => (keyword ? read(text, name) : [])),
    ),
    ...[...constraints, ...(hasKeyword(options, 'strict') ? ['STRICT'] : [])].flatMap((text) => read(text)),
  ];
}

/**
 * The definition without NOT NULL and CHECK. The end of an upgrade puts the model's back, and tests them on every row.
 */
export function withoutNotNullAndChecks({ columns, constraints, options }: TableText): TableText {
  return {
    columns: columns.map(({ name, definition }) => ({
      name,
      definition: withoutClauses(definition, /^(not|check)$/),
    })),
    constraints: constraints.filter((text) => !hasKeyword(text, 'check')),
    options,
  };
}
