// `pull --check`. The model's statements make a second database, and the two are inspected alike. So whatever is only
// spelt in another way comes out the same, and whatever a model cannot say is left out of both.
import { foldCase, quoteIfNeeded, sqlOf, topNodes } from '@rowlens/runtime/shared';
import type { StoredColumn } from '@rowlens/runtime/tooling';
import { createStatements } from '../../emit/create-statements.js';
import type { Schema, Table } from '../../schema.js';
import { applyScript } from '../input/apply-script.js';
import { inspect } from '../inspect/index.js';
import type { PulledTable } from '../pulled.js';
import { Sqlite } from '../sqlite.js';
import { expressionKey, tableFacts, type Fact } from './facts.js';

/** One table or view in which the two disagree. */
export interface Difference {
  readonly subject: string;
  readonly onlyInModel: readonly string[];
  readonly onlyInSource: readonly string[];
}

export interface Comparison {
  readonly differences: readonly Difference[];
  /** What the source has that no model can, and that was therefore not compared. */
  readonly notes: readonly string[];
}

interface Described {
  readonly subject: string;
  readonly facts: readonly Fact[];
}

export async function compare(schemas: readonly Schema[], source: Sqlite): Promise<Comparison> {
  const created = await Sqlite.open();
  try {
    const statements = schemas.filter(({ kind }) => kind !== 'query').flatMap(createStatements);
    applyScript(created, 'The model', statements.join(';\n'));
    const notes: string[] = [];
    const ours = await describe(created, schemas, () => {});
    const theirs = await describe(source, schemas, (note) => notes.push(note), ours);
    const keys = [...new Set([...ours.keys(), ...theirs.keys()])].sort();
    return { differences: keys.flatMap((key) => differenceOf(ours.get(key), theirs.get(key)) ?? []), notes };
  } finally {
    await created.close();
  }
}

async function describe(
  database: Sqlite,
  schemas: readonly Schema[],
  note: (text: string) => void,
  model?: ReadonlyMap<string, Described>,
): Promise<Map<string, Described>> {
  const notes: string[] = [];
  const { tables, views } = await inspect(database, (text) => notes.push(text));
  const described = new Map<string, Described>();
  const add = (kind: string, name: string, facts: readonly Fact[]): unknown =>
    described.set(`${kind} ${foldCase(name)}`, { subject: `${kind} ${quoteIfNeeded(name)}`, facts });
  const addView = (name: string, sql: string): unknown =>
    add('view', name, [{ key: expressionKey(sql), text: sql.replace(/\s+/g, ' ') }]);

  for (const table of tables) {
    const own = schemas.find(({ kind, name }) => kind === 'table' && foldCase(name) === foldCase(table.name));
    if (!model && own?.kind === 'table') addFullText(table, own);
    const declared = database.all<StoredColumn>("SELECT * FROM pragma_table_xinfo(?, 'main')", table.name);
    add('table', table.name, tableFacts(table, new Map(declared.map(({ name, type }) => [name, type])), own));
  }
  for (const { name, sql } of views) addView(name, sql);
  // A view that calls a function of the application does not compile here, but its text can still be compared.
  const written = database.all<{ name: string; sql: string }>(
    "SELECT name, sql FROM sqlite_schema WHERE type = 'view'",
  );
  const compared = written.filter(
    ({ name }) => !views.some((view) => view.name === name) && (model?.has(`view ${foldCase(name)}`) ?? true),
  );
  for (const { name, sql } of compared) {
    const nodes = topNodes(sql);
    addView(name, sqlOf(sql, nodes.slice(nodes.findIndex(({ word }) => word === 'AS') + 1)));
  }
  notes.filter((text) => !compared.some(({ name }) => text.startsWith(`The view ${name} is`))).forEach(note);
  return described;
}

// The model's statements leave its index out, because the runtime makes that.
function addFullText(table: PulledTable, { source: { fullText }, columns }: Table): void {
  if (!fullText) return;
  const names = fullText.fields.map(
    ({ value }) => columns.find(({ field }) => field.name.value === value)!.name,
  );
  table.fullText = {
    columns: table.columns.filter(({ name }) => names.includes(name)),
    tokenizer: fullText.tokenizer ?? 'unicode61',
  };
}

function differenceOf(model: Described | undefined, source: Described | undefined): Difference | undefined {
  const { subject } = (model ?? source)!;
  if (!model || !source) {
    const all = [`the whole ${subject.split(' ')[0]}`];
    return { subject, onlyInModel: model ? all : [], onlyInSource: source ? all : [] };
  }
  const onlyIn = (one: Described, other: Described): string[] =>
    one.facts.filter(({ key }) => !other.facts.some((fact) => fact.key === key)).map(({ text }) => text);
  const [onlyInModel, onlyInSource] = [onlyIn(model, source), onlyIn(source, model)];
  return onlyInModel.length + onlyInSource.length > 0 ? { subject, onlyInModel, onlyInSource } : undefined;
}
