// Sees each statement of a step before it runs: supplies what it needs, and keeps the record in line with it.
import { columnsOf, findNamed, findObject, sameName, type SchemaObject } from '../catalog/catalog.js';
import { wordOf } from '../catalog/create-text.js';
import { quote } from '../sql/identifiers.js';
import { allNodes } from '../sql/nesting.js';
import { outlineStatements } from '../sql/statements.js';
import { unquote, type Token } from '../sql/tokens.js';
import { PIN, checkNames, checkPassedNames, type StepPlace, type Use } from './doubts.js';
import { dropColumn } from './drop-column.js';
import { Refusal } from './refusal.js';
import { moved } from './renames.js';
import { loosen, supply, supplyColumnOf, supplyTable } from './supply.js';
import type { Workbench } from './workbench.js';

interface Alteration {
  readonly action: string;
  readonly table: string;
  readonly column?: string | undefined;
  readonly to?: string | undefined;
}

export class StepWatcher {
  readonly bench: Workbench;
  readonly uses = new Map<string, Use>();
  /** The indexes and triggers that went with a table or a view, as they were at that moment. */
  readonly dropped: SchemaObject[] = [];
  private readonly place: StepPlace;
  /** The statements, and the keys of `uses`, that need no second look until the schema changes. */
  private readonly ready = new Set<string>();
  private watching = true;
  private typed = true;

  constructor(bench: Workbench, place: StepPlace) {
    this.bench = bench;
    this.place = place;
  }

  readonly see = (sql: string): void => {
    if (!this.watching) return;
    if (!this.ready.has(sql)) this.prepare(sql);
    // What the observer reads from the database is not the migration's own SQL.
    this.watching = false;
    try {
      this.bench.observer?.ran(sql);
    } finally {
      this.watching = true;
    }
  };

  raw<Result>(work: () => Result): Result {
    this.typed = false;
    try {
      return work();
    } finally {
      this.typed = true;
    }
  }

  unwatched(work: () => void): void {
    this.watching = false;
    this.ready.clear();
    try {
      work();
    } finally {
      this.watching = true;
    }
  }

  prepare(sql: string): void {
    const [outline] = outlineStatements(sql);
    const verb = outline?.verb ?? '';
    if (verb === 'ROLLBACK TO') this.ready.clear();
    // Compiling a PRAGMA would run it.
    if (!/^(SELECT|VALUES|INSERT|REPLACE|UPDATE|DELETE|CREATE|ALTER|DROP)$/.test(verb)) return;
    const tokens = allNodes(sql);
    const names = new Set(tokens.filter(({ kind }) => kind === 'word' || kind === 'quoted').map(wordOf));
    const writes =
      /^(INSERT|REPLACE|UPDATE)$/.test(verb) ||
      (verb === 'CREATE' && names.has('select') && names.has('table'));
    const alteration = verb === 'ALTER' ? parseAlteration(tokens) : undefined;
    const code = tokens
      .map(({ kind, text }) => (kind === 'word' || kind === 'symbol' ? text : '?'))
      .join(' ');
    const orders = /<(?! >)|(?<![<>-] )>|\b(between|order|min|max)\b/i.test(code);
    const use = { names, wildcard: outline!.wildcard, writes, orders, typed: this.typed };
    // Statements that differ only in their values count once.
    const key = [use.typed, use.wildcard, orders, ...names].filter((name) => !/^\d/.test(`${name}`)).join();
    if (!alteration) this.uses.set(key, use);
    const familiar = this.ready.has(key);
    const ready = [...this.ready];
    const { bench, place } = this;
    this.unwatched(() => {
      let fault = supply(bench, place.target, sql);
      if (fault && place.skipped) fault = this.makeWay(sql, tokens, alteration);
      if (fault && /^no such|has no column/.test(fault))
        throw new Refusal([place.skipped ? `${fault}. ${PIN}` : `${fault}.`]);
      if (verb === 'DROP')
        this.dropped.push(...bench.objects().filter(({ owner }) => sameName(owner, unquote(tokens.at(-1)!))));
      if (fault) return;
      if (!familiar && (place.skipped || use.typed)) checkPassedNames(bench, use, place, alteration?.to);
      if (!familiar && writes) loosen(bench, place.target, tokens, names);
      if (alteration) this.follow(alteration);
      if (place.skipped) checkNames(bench, place.target, tokens);
    });
    if (/^(CREATE|ALTER|DROP)$/.test(verb) || ready.length > 100) return;
    for (const text of [...ready, sql, key]) this.ready.add(text);
  }

  /** For a statement that adds, renames or drops what this database, having skipped a version, has otherwise. */
  private makeWay(
    sql: string,
    tokens: readonly Token[],
    alteration: Alteration | undefined,
  ): string | undefined {
    const { bench } = this;
    const { target } = this.place;
    if (alteration) {
      const { action, table, column, to } = alteration;
      if (!findObject(bench.objects(), table)) {
        if (to && !column) supplyTable(bench, target, table, to);
      } else if (column) {
        const present = findNamed(columnsOf(bench.db, table), column);
        if (action === 'drop' && !present)
          bench.run(`ALTER TABLE ${quote(table)} ADD COLUMN ${quote(column)} BLOB`);
        if (action === 'rename') supplyColumnOf(bench, target, table, column, to);
        if (action === 'add' && present && bench.wasSupplied(table, column)) dropColumn(bench, table, column);
      }
    } else if (wordOf(tokens[0]!) === 'drop' && tokens.length === 3) {
      const [type, name] = [wordOf(tokens[1]!), quote(unquote(tokens[2]!))];
      const rest = { table: '(x)', view: 'AS SELECT 1', index: 'ON rowlens_schema (format)' }[type];
      if (rest && !bench.faultOf(`CREATE ${type} ${name} ${rest}`))
        bench.run(`CREATE ${type.toUpperCase()} ${name} ${rest}`);
    }
    return supply(bench, target, sql);
  }

  /** A kind goes with its column. The old name keeps it too, for a step that rebuilds a table by hand. */
  private follow({ table, column, to }: Alteration): void {
    if (column === undefined) {
      const old = findNamed(this.bench.record(), table);
      this.bench.editRecord(to!, (entry) =>
        entry.statements.length > 0 && !old?.statements.length
          ? entry
          : moved(old ?? { ...entry, name: table }, to!),
      );
      return;
    }
    this.bench.editRecord(table, (entry) => {
      const old = findNamed(entry.columns, column);
      const others = entry.columns.filter((other) => other !== old && !sameName(other.name, to ?? column));
      return {
        ...entry,
        columns: to === undefined ? others : [...others, moved(old ?? { name: column, kind: 'any' }, to)],
      };
    });
  }
}

// ALTER TABLE [main.]table RENAME TO to | RENAME [COLUMN] column TO to | ADD|DROP [COLUMN] column
function parseAlteration(tokens: readonly Token[]): Alteration | undefined {
  const [table, action, ...rest] = tokens.slice(tokens[3]?.text === '.' ? 4 : 2);
  if (/^column$/i.test(rest[0]?.text ?? '')) rest.shift();
  const [first, second, third] = rest.map(unquote);
  if (
    first === undefined ||
    !/^(rename|add|drop)$/i.test(action!.text) ||
    /^(constraint|check)$/i.test(rest[0]!.text)
  )
    return undefined;
  const common = { action: wordOf(action!), table: unquote(table!) };
  if (common.action !== 'rename') return { ...common, column: first };
  return /^to$/i.test(rest[0]!.text) ? { ...common, to: second } : { ...common, column: first, to: third };
}
