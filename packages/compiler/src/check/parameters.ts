// Matches the `:names` of a query with the properties of its Params.
import { foldCase } from '@rowlens/runtime/sql/identifiers';
import type { Token } from '@rowlens/runtime/sql/tokens';
import type { Report } from '../diagnostics.js';
import type { Column, Schema, Select } from '../schema.js';
import { nameOf, placeIn, tokensOf } from '../sql-text.js';

const COMPARING = /^([=<>!]|is|not|in|between|and|\()$/i;

/** `sources` are the tables and views that the SQL mentions. */
export function bindParameters(select: Select, sources: readonly Schema[], report: Report): void {
  const { sql, parameters, name: className } = select.source;
  if (!sql) return;
  const tokens = tokensOf(sql);
  const uses = new Map<string, number[]>(parameters.map(({ name }) => [name.value, []]));
  const refuse = (index: number, fault: string): void =>
    report('badParameter', placeIn(sql, tokens[index]!), `${className.value} ${fault}`);

  tokens.forEach(({ kind, text }, index) => {
    if (kind !== 'parameter') return;
    if (select.kind === 'view')
      refuse(index, `is a view, so it cannot have the parameter ${text}. Make it a @Query.`);
    else if (text.startsWith('?')) refuse(index, 'has a parameter with no name. Write it as :name.');
    else if (!uses.get(text.slice(1))?.push(index))
      refuse(
        index,
        `uses ${text}, which is not among its parameters. Declare it, as in @Query<{ ${text.slice(1)}: string }>.`,
      );
  });

  for (const source of parameters) {
    const { value: name, at } = source.name;
    const places = uses.get(name)!;
    if (places.length === 0)
      report(
        'badParameter',
        at,
        `${className.value} never uses its parameter ${name}. Write :${name} in the SQL, or remove it.`,
      );
    const list = !!source.item && places.some((index) => isWholeArgument(tokens, index, /^in$/i));
    let type = list ? source.item! : source.type;
    if (source.item && !source.item.broken) {
      // Anywhere else the array would be compared as JSON text, and match nothing.
      const mayBeJson = !['date', 'bigint', 'blob', 'any'].includes(source.item.kind);
      const stray = places.find(
        (index) => !isWholeArgument(tokens, index, list || !mayBeJson ? /^in$/i : /^json/i),
      );
      if (stray !== undefined) refuse(stray, `uses the array ${name} as one value. Write IN (:${name}).`);
      else if (list && source.type.nullable)
        report(
          'badParameter',
          at,
          `${className.value} uses ${name} in IN, so it cannot be null or left out. Make it required.`,
        );
    }
    if (type.kind === 'date') {
      const forms = new Set(
        places.flatMap((index) => datesBeside(tokens, index, sources)).map((column) => column.type.date),
      );
      if (forms.size > 1)
        refuse(
          places[0]!,
          `reads dates that are stored in different forms, so the form of :${name} is unclear. Compare it directly with columns of one form.`,
        );
      type = { ...type, date: [...forms][0] };
    }
    select.parameters.push({ source, type, list });
  }
}

function isWholeArgument(tokens: readonly Token[], index: number, callee: RegExp): boolean {
  return (
    callee.test(tokens[index - 2]?.text ?? '') &&
    tokens[index - 1]?.text === '(' &&
    tokens[index + 1]?.text === ')'
  );
}

// A Date must be bound in the form of the column that it is compared with, or the comparison is silently wrong.
function datesBeside(tokens: readonly Token[], index: number, sources: readonly Schema[]): Column[] {
  const datesAt = (position: number): Column[] => {
    const qualifier = tokens[position - 1]?.text === '.' ? nameOf(tokens[position - 2]) : undefined;
    const named = sources.filter(({ name }) => foldCase(name) === qualifier);
    return (named.length > 0 ? named : sources)
      .flatMap(({ columns }) => columns)
      .filter(({ type, name }) => type.kind === 'date' && foldCase(name) === nameOf(tokens[position]));
  };
  let before = index - 1;
  while (before >= 0 && (COMPARING.test(tokens[before]!.text) || tokens[before]!.kind === 'parameter'))
    before--;
  let after = index + 1;
  while (/^[=<>!]$/.test(tokens[after]?.text ?? '')) after++;
  const comparesForward = after > index + 1;
  while (tokens[after + 1]?.text === '.') after += 2;
  const compared = datesAt(comparesForward ? after : before);
  return compared.length > 0 ? compared : tokens.flatMap((_, position) => datesAt(position));
}
