import { RowlensError } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { ValueType } from '../model/value-type.js';
import type { WriteNode } from '../query/nodes.js';
import type { Engine } from './engine.js';
import { nameList } from './insert-sql.js';

/**
 * Runs a write and returns the number of changed rows. It throws if SQL computed a value that its column could not
 * read back.
 */
export function runWrite(
  engine: Engine,
  { table, computed }: WriteNode,
  sql: string,
  params: readonly SqlValue[],
): number {
  if (!computed?.length) return engine.run(sql, params);
  const written = engine.read(`${sql} RETURNING ${nameList(computed.map(({ name }) => name))}`, params);
  computed.forEach(({ name, kind, date, values }, column) => {
    const type = new ValueType(`${table}.${name}`, { kind, date, values, nullable: true });
    for (let row = 0; row < written.rows.count; row++) {
      const value = written.value(row, column);
      try {
        type.decode(value);
      } catch {
        const message = `The write would store ${show(value)} in ${type.label}, which takes ${type.expected()}. Convert or round the expression.`;
        throw new RowlensError('INVALID_VALUE', message);
      }
    }
  });
  return written.rows.count;
}
