import { findNamed, findObject } from '../catalog/catalog.js';
import { isVirtual } from '../catalog/differences.js';
import { findKnownAs } from '../catalog/renamed-from.js';
import type { RecordedTable } from '../catalog/stored-schema.js';
import { parseTable } from '../sql/create-table.js';
import { foldCase } from '../sql/identifiers.js';
import { unquote, type Token } from '../sql/tokens.js';
import { alterTable } from './alter-table.js';
import { omittedConstraints, withoutNotNullAndChecks } from './constraints.js';
import type { UpgradeContext } from './context.js';
import { isView } from './reconcile.js';

/**
 * If the statement writes a column whose NOT NULL or CHECK is gone from `target`, rebuilds the table without those
 * kinds of constraint. A migration can then store an enum's new values. The end of the upgrade puts the model's
 * constraints back.
 */
export function relaxOutdatedConstraints(
  context: UpgradeContext,
  target: readonly RecordedTable[],
  tokens: readonly Token[],
  names: ReadonlySet<string>,
): void {
  const at = tokens.findIndex(({ text }) => /^(into|update)$/i.test(text));
  if (at < 0) return;
  const [first, dot, second] = tokens.slice(at + (/^or$/i.test(tokens[at + 1]!.text) ? 3 : 1));
  const table = unquote((dot?.text === '.' ? second : first)!);
  const [stored, wanted] = [findObject(context.objects(), table), findKnownAs(target, table)];
  if (stored?.type !== 'table' || isVirtual(stored.sql) || !wanted || isView(wanted)) return;
  if (!findNamed(context.storedSchema(), table)?.statements.length) return;
  const text = parseTable(stored.sql);
  // An INSERT also writes the columns that it does not name.
  const inserts = /^into$/i.test(tokens[at]!.text);
  const written = text.columns.map(({ name }) => foldCase(name)).filter((name) => inserts || names.has(name));
  const isInTheWay = omittedConstraints(text, wanted).some(
    ({ words }) => /^(not|check)$/.test(words[0]!) && written.some((name) => words.includes(name)),
  );
  if (isInTheWay) alterTable(context, table, withoutNotNullAndChecks(text));
}
