// Matches the `:names` of a query with the properties of its Params.
import type { Token } from '@rowlens/runtime/shared';
import type { Report } from '../diagnostics.js';
import type { Schema, Select } from '../schema.js';
import { rangeIn, tokensOf } from '../sql-text.js';
import { boundType } from './bound-type.js';

/** `sources` are the tables and views that the SQL mentions. */
export function resolveParameters(select: Select, sources: readonly Schema[], report: Report): void {
  const { sql, parameters, name: className } = select.source;
  if (!sql) return;
  const tokens = tokensOf(sql);
  const uses = new Map<string, number[]>(parameters.map(({ name }) => [name.value, []]));
  const refuse = (index: number, fault: string): void =>
    report('badParameter', rangeIn(sql, tokens[index]!), `${className.value} ${fault}`);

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
    const inList = places.find((index) => isWholeArgument(tokens, index, /^in$/i));
    const list = !!source.item && inList !== undefined;
    if (inList !== undefined && !list && source.type.kind === 'json')
      refuse(
        inList,
        `uses ${name} in IN, where it would be one JSON text. Declare it as an array of one type.`,
      );
    const declared = list ? source.item! : source.type;
    const type = boundType(declared, places, tokens, sources);
    if (typeof type === 'string') {
      refuse(places[0]!, type);
      continue;
    }
    const { fault } = source.item ?? declared;
    if (fault && !type.codec) report(fault.problem, at, fault.message);
    if (source.item && (!source.item.broken || type.codec)) {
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
