// Has a real SQLite compile all the SQL that users wrote.
import { quote } from '@rowlens/runtime/shared';
import type { Diagnostics } from '../../diagnostics.js';
import { createStatements } from '../../emit/create-statements.js';
import type { Schema } from '../../schema.js';
import { checkDefaultSql } from '../defaults.js';
import { explain, findShapeFault, strictSql, type Fault } from './errors.js';
import { selectFragments, tableFragments, type SqlFragment } from './fragments.js';
import { checkGenerated, checkResult, tracerFor } from './result.js';
import { NO_SET_UP, runTrials, type DeclaredFunction, type SetUp, type Trial } from './sqlite.js';

/** The tables and views that each view or query mentions. */
type Sources = ReadonlyMap<Schema, readonly Schema[]>;

export function checkSql(
  schemas: readonly Schema[],
  sources: Sources,
  diagnostics: Diagnostics,
  functions: readonly DeclaredFunction[] = [],
): void {
  const { report } = diagnostics;
  const refuse = ({ subject }: SqlFragment, { at, text }: Fault): void =>
    report('badSql', at, `${subject} ${text}`);
  const fragments = schemas
    .flatMap((schema) =>
      schema.kind === 'table' ? tableFragments(schema) : selectFragments(schema, sources.get(schema) ?? []),
    )
    .filter((fragment) => {
      const fault = findShapeFault(fragment);
      if (fault) refuse(fragment, fault);
      return !fault;
    });

  const tracer = tracerFor(schemas);
  const tryAll = (some: readonly SqlFragment[], setUp: SetUp): void =>
    runTrials(
      some.map((fragment) => fragment.trial(strictSql(fragment))),
      setUp,
    ).forEach((outcome, index) => {
      const fragment = some[index]!;
      if (outcome.error !== undefined) refuse(fragment, explain(fragment, outcome.error, schemas, setUp));
      else if (fragment.owner.kind !== 'table')
        checkResult(fragment.owner, fragment.sql, outcome, tracer, report);
      else if (fragment.defaultOf) checkDefaultSql(fragment.owner, fragment.defaultOf, outcome.value, report);
      else if (fragment.generates) checkGenerated(fragment.owner, fragment.generates, tracer, report);
    });
  // A table that called a function of the project could be written by no other program, not even to repair it.
  const withFunctions = { ...NO_SET_UP, functions };
  tryAll(
    fragments.filter(({ owner }) => owner.kind === 'table'),
    NO_SET_UP,
  );
  tryAll(
    fragments.filter(({ owner }) => owner.kind !== 'table'),
    withFunctions,
  );
  if (diagnostics.list().length > 0) return;

  // Only the real statements show a circle of views or of generated columns.
  const owners = [...new Set(fragments.map(({ owner }) => owner))];
  runTrials(
    owners.map((owner) => realTrial(owner, sources)),
    withFunctions,
  ).forEach(({ error }, index) => {
    const { value, at } = owners[index]!.source.name;
    if (error !== undefined) report('badSql', at, `${value} is refused by SQLite: ${error}.`);
  });
}

function realTrial(owner: Schema, sources: Sources): Trial {
  const needed = new Set([owner]);
  for (const schema of needed) for (const source of sources.get(schema) ?? []) needed.add(source);
  return {
    create: [...needed].filter(({ kind }) => kind !== 'query').flatMap(createStatements),
    prepare: owner.kind === 'query' ? createStatements(owner)[0] : `SELECT * FROM ${quote(owner.name)}`,
  };
}
