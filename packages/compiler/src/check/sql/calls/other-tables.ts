// What the database holds besides the model: what `externalTables` lists, and what the project's own SQL creates.
// A table with one constant definition is checked like one of the model. Of any other, only the name is known.
import { foldCase, outlineStatements, type SqlNode } from '@rowlens/runtime/shared';
import type TS from 'typescript';
import type { Report } from '../../../diagnostics.js';
import { createStatements } from '../../../emit/create-statements.js';
import type { Schema } from '../../../schema.js';
import { nameOf } from '../../../sql-text.js';
import { isSyntaxError } from '../errors.js';
import { runTrials } from '../sqlite.js';
import { declaredName, visitMentions } from '../syntax.js';
import { UNKNOWN, isSum, type ConstantSqlReader } from './constant-sql.js';
import { readSchemaChange, type SchemaChange } from './schema-changes.js';

const MENTION = /\b(create|alter)\s|\brenameTable\b/gi;
// SQLite and Rowlens make these as they need them, and some drivers lack the last five.
const INTERNAL =
  /^(sqlite_(sequence|stat\d)|rowlens_\w+|dbstat|sqlite_dbpage|sqlite_stmt|bytecode|tables_used)$/;
// What they say depends on what earlier statements did.
const ORDER_ERROR =
  /already exists$|^there is already|^duplicate column name|^no such (index|trigger|view|module)|^unknown database|^use DROP|may not be (altered|indexed)$|^cannot create \w+( OF)? trigger/;

export class OtherTables {
  readonly #model: ReadonlyMap<string, Schema>;
  readonly #changes: SchemaChange[];
  /** Every name that something creates. */
  readonly #names = new Set<string>();
  /** Those whose columns are not known. */
  readonly #uncertain = new Set<string>();
  /** The tables of the model that a file alters or creates anew. Their columns are not known in that file. */
  readonly #redefined = new Map<TS.SourceFile, Set<string>>();

  /** It reports the entries of `externalTables` that SQLite refuses. */
  constructor(schemas: readonly Schema[], externalTables: readonly string[], report: Report) {
    const stored = schemas.filter(({ kind }) => kind !== 'query');
    this.#model = new Map(stored.map((schema) => [foldCase(schema.name), schema]));
    this.#changes = stored.flatMap(createStatements).flatMap((sql) => readSchemaChange(sql) ?? []);

    const statements = externalTables.filter((entry) => /^\s*CREATE\s/i.test(entry)).flatMap(split);
    for (const { table } of this.#changes) if (table !== undefined) this.#names.add(table);
    for (const entry of externalTables) this.#names.add(foldCase(entry));
    for (const sql of statements) this.#learn(readSchemaChange(sql), true);
    runTrials(statements.map((prepare) => ({ create: [], prepare }))).forEach(({ error = '' }, index) => {
      if (isSyntaxError(error))
        report(
          'badSql',
          undefined,
          `externalTables has a statement that SQLite refuses (${error}). Correct it: ${statements[index]}`,
        );
    });
  }

  /** Notes what the strings of a file create and alter, wherever they are used. */
  learnFrom(
    ts: typeof TS,
    file: TS.SourceFile,
    reader: ConstantSqlReader,
    isInMigration: (node: TS.Node) => boolean,
  ): void {
    const redefined = new Set<string>();
    this.#redefined.set(file, redefined);
    let readUpTo = 0;
    visitMentions(ts, file, MENTION, (node) => {
      if (node.end <= readUpTo) return;
      // A step's `from` records an earlier model, whose tables may be gone.
      if (ts.isPropertyAssignment(node) && declaredName(ts, node) === 'from') readUpTo = node.end;
      if (
        ts.isCallExpression(node) &&
        node.arguments[1] &&
        node.expression.getText().endsWith('.renameTable')
      )
        this.#names.add(foldCase(reader.read(node.arguments[1]).sql.value));
      const isString = ts.isStringLiteral(node) || ts.isTemplateLiteral(node) || isSum(ts, node);
      if (!isString && !ts.isTaggedTemplateExpression(node)) return;
      const { value } = reader.read(node).sql;
      // Another library's tag hides its text, which is read next.
      if (value === UNKNOWN) return;
      readUpTo = node.end;
      for (const sql of split(value)) {
        const change = readSchemaChange(sql);
        if (!change) continue;
        const isPast = isInMigration(node);
        this.#learn(change, !isPast && !sql.includes(UNKNOWN));
        if (!isPast && change.table !== undefined && this.#model.has(change.table))
          redefined.add(change.table);
      }
    });
  }

  /** What to run in an empty database, in order. Some of it may fail. */
  statements(): string[] {
    const certain = this.#changes.filter(({ table = '' }) => !this.#uncertain.has(table));
    return certain.sort((a, b) => a.stage - b.stage).flatMap(({ standIn }) => standIn ?? []);
  }

  modelTables(names: ReadonlySet<string>): Schema[] {
    return [...names].flatMap((name) => this.#model.get(name) ?? []);
  }

  /** Whether SQLite's error may come only from what the build does not know. */
  excuses(error: string, tokens: readonly SqlNode[], file: TS.SourceFile): boolean {
    if (isSyntaxError(error)) return false;
    const virtual = this.#changes.flatMap(({ table, isVirtual }) => (isVirtual ? table! : []));
    const missing = /^no such table: (?:main\.|temp\.)?(.*)$/is.exec(error)?.[1];
    if (missing !== undefined) {
      const name = foldCase(missing);
      const isAttached = name.includes('.') && !tokens.some((token) => nameOf(token) === name);
      // A virtual table keeps its data in tables whose names begin with its own.
      const isShadow = virtual.some((owner) => name.startsWith(`${owner}_`));
      return this.#names.has(name) || INTERNAL.test(name) || isAttached || isShadow;
    }
    const named = tablesNamedIn(tokens);
    if (ORDER_ERROR.test(error) || named.some((name) => this.#redefined.get(file)?.has(name))) return true;
    // A plain table stands in for a virtual one. It has the right columns, and nothing else is sure.
    return named.some((name) => virtual.includes(name)) && !/^no such column|has no column named/.test(error);
  }

  #learn(change: SchemaChange | undefined, isExact: boolean): void {
    if (!change) return;
    const { table, newName, standIn, alters } = change;
    if (newName !== undefined) this.#names.add(newName);
    if (table === undefined) return void this.#changes.push(change);
    if (this.#model.has(table)) {
      if (alters && isExact) this.#changes.push(change);
      return;
    }
    if (!alters) this.#names.add(table);
    const hasRival = this.#changes.some((other) => other.table === table && other.standIn !== standIn);
    if (alters || hasRival || !isExact) this.#uncertain.add(table);
    this.#changes.push(change);
  }
}

/** The names that stand where a table can. Some of them are columns. */
export function tablesNamedIn(tokens: readonly SqlNode[]): string[] {
  const before = /^(FROM|JOIN|INTO|UPDATE|TABLE|ON|IN|EXISTS|ABORT|FAIL|IGNORE|REPLACE|ROLLBACK|[,.(])$/i;
  return tokens.flatMap((token, at) => (before.test(tokens[at - 1]?.text ?? '') && nameOf(token)) || []);
}

function split(script: string): string[] {
  return Array.from(outlineStatements(script), ({ start, end }) => script.slice(start, end));
}
