// The `checkSql` option: SQLite prepares the constant SQL that a program gives to `query`, `stream`, `run` and `exec`.
//
// find-calls.ts picks the calls by their types, and constant-sql.ts works out their text. other-tables.ts adds what the
// project has besides its model. Wherever the build cannot know what the database will hold, the statement passes.
import { outlineStatements, topNodes, type SqlNode } from '@rowlens/runtime/shared';
import type TS from 'typescript';
import { Diagnostics, type Diagnostic } from '../../../diagnostics.js';
import type { Text } from '../../../model.js';
import type { Context } from '../../../read/context.js';
import type { Schema } from '../../../schema.js';
import { rangeIn, tokensOf } from '../../../sql-text.js';
import { explain, strictSql } from '../errors.js';
import { runTrials, type DeclaredFunction, type Trial } from '../sqlite.js';
import { ConstantSqlReader, sliceText } from './constant-sql.js';
import { findCalls, type SqlCall } from './find-calls.js';
import { findMigrationCode } from './migration-code.js';
import { OtherTables, tablesNamedIn } from './other-tables.js';
import { findParameterFault, mayBindList } from './parameters.js';

export interface CallOptions {
  readonly schemas: readonly Schema[];
  readonly functions: readonly DeclaredFunction[];
  readonly externalTables: readonly string[];
  /** The project's own files, without the generated ones. */
  readonly files: readonly TS.SourceFile[];
  /** Which of them to check. */
  readonly isChecked?: ((fileName: string) => boolean) | undefined;
}

interface Statement {
  readonly call: SqlCall;
  readonly sql: Text;
  readonly tokens: readonly SqlNode[];
}

const EXEMPTION = /(--|\/\*)\s*rowlens-unchecked\b/;
// Some drivers have these, and the SQLite of the build does not.
const OPTIONAL_FUNCTION =
  /^no such function: (median|percentile(_cont|_disc)?|soundex|sqlite_offset|load_extension|(fts5|rtree|geopoly)\w*)$/i;
const FULL_TEXT_FUNCTIONS = ['bm25', 'highlight'].map((name) => ({ name, fewest: 1, most: undefined }));
const WRONG_COUNT = /\b1 values|^all VALUES must|^IN\(\.\.\.\) element has 1 term/;

/** `program` must hold the generated files. */
export function checkCalls(ts: typeof TS, program: TS.Program, options: CallOptions): Diagnostic[] {
  const { schemas, files, isChecked = () => true } = options;
  const diagnostics = new Diagnostics();
  const context: Context = { ts, program, checker: program.getTypeChecker(), report: diagnostics.report };
  const { report } = context;
  const reader = new ConstantSqlReader(context, files, schemas);
  const isInMigration = findMigrationCode(context, files);
  const statements = files
    .filter(({ fileName }) => isChecked(fileName))
    .flatMap((file) => findCalls(context, file))
    .filter(({ node }) => !isInMigration(node))
    .flatMap((call) => statementsOf(context, reader, call));
  if (statements.length === 0) return diagnostics.list();

  const others = new OtherTables(schemas, options.externalTables, report);
  for (const file of files) others.learnFrom(ts, file, reader, isInMigration);
  const setUp = { functions: [...FULL_TEXT_FUNCTIONS, ...options.functions], create: others.statements() };

  const trial = (prepare: string): Trial => ({ create: [], prepare });
  const trials = statements.map((statement) => trial(strictSql(statement, statement.tokens)));
  runTrials(trials, setUp).forEach(({ error }, index) => {
    const { call, sql, tokens } = statements[index]!;
    if (error === undefined || OPTIONAL_FUNCTION.test(error)) return;
    if (others.excuses(error, tokens, call.node.getSourceFile())) return;
    // An array in `VALUES (?)` becomes as many values as it has items.
    if (WRONG_COUNT.test(error) && mayBindList(context, call, reader.read(call.argument))) return;
    const named = new Set(tablesNamedIn(tokens));
    const scope = others.modelTables(named);
    const { at, text } = explain(
      { sql, scope, trial, whole: rangeIn(sql, tokens[0]!) },
      error,
      schemas,
      setUp,
      tokens,
    );
    const remedy = error.startsWith('no such table') ? ' To declare another, list it in externalTables.' : '';
    report('badSql', at, `The SQL given to ${call.method}() ${text}${remedy}`);
  });
  return diagnostics.list();
}

/** The statements of a call that SQLite should see. It reports what the text alone shows to be wrong. */
function statementsOf(context: Context, reader: ConstantSqlReader, call: SqlCall): Statement[] {
  const constant = reader.read(call.argument);
  if (!constant.isComplete) return [];
  const { sql: script } = constant;
  const subject = `The SQL given to ${call.method}()`;
  if (script.value.includes('\0')) {
    context.report('badSql', script.at, `${subject} holds a NUL character. Bind such text as a parameter.`);
    return [];
  }
  const outlines = [...outlineStatements(script.value)];
  if (call.method !== 'exec') {
    if (EXEMPTION.test(script.value)) return [];
    const second = outlines[1] && tokensOf(script).find(({ start }) => start === outlines[1]!.start);
    if (outlines.length !== 1) {
      const fault = second ? 'has more than one statement. Run a script with exec().' : 'is empty. Write it.';
      context.report('badSql', second ? rangeIn(script, second) : script.at, `${subject} ${fault}`);
      return [];
    }
  }

  return outlines.flatMap(({ verb, start, end }, index) => {
    if (EXEMPTION.test(script.value.slice(outlines[index - 1]?.end ?? 0, end))) return [];
    const sql = sliceText(script, start, end);
    const tokens = tokensOf(sql);
    const fault = findParameterFault(context, call, { ...constant, sql }, tokens);
    if (fault) context.report('badParameter', fault.at, `${subject} ${fault.text}`);
    // A pragma does its work while it is prepared, which would change the database for the other statements.
    const isPragma =
      verb === 'PRAGMA' || (verb === 'EXPLAIN' && tokens.some(({ word }) => word === 'PRAGMA'));
    return fault || isPragma ? [] : [{ call, sql, tokens: tokensToPrepare(verb, sql, tokens) }];
  });
}

function tokensToPrepare(verb: string, sql: Text, tokens: readonly SqlNode[]): readonly SqlNode[] {
  const top = topNodes(sql.value);
  // SQLite looks into a view only when it is used.
  if (verb === 'CREATE' && top.slice(1, 3).some(({ word }) => word === 'VIEW')) {
    const select = top.find((_, at) => top[at - 1]?.word === 'AS');
    return tokens.slice(select?.index);
  }
  // better-sqlite3 can order and limit these two, and the SQLite of the build cannot.
  const limit = /^(UPDATE|DELETE)$/.test(verb) && top.find(({ word }) => /^(ORDER|LIMIT)$/.test(word));
  return limit ? tokens.slice(0, limit.index) : tokens;
}
