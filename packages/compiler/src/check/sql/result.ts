import { foldCase, quoteIfNeeded } from '@rowlens/runtime/shared';
import type { SourceRange, Report } from '../../diagnostics.js';
import type { Text, ValueType } from '../../model.js';
import type { Column, Schema, Select, Table } from '../../schema.js';
import { nameOf, rangeIn, tokensOf } from '../../sql-text.js';
import { labelOf } from '../columns.js';
import { formFault } from '../forms/form-fault.js';
import { FormTracer } from '../forms/tracer.js';
import { storageClass } from '../sql-types.js';
import { standInType } from './fragments.js';
import type { TrialResult } from './sqlite.js';

/** Compares what a view or a query gives with the fields that it declares. Their order is free. */
export function checkResult(
  select: Select,
  sql: Text,
  { columns }: TrialResult,
  tracer: FormTracer,
  report: Report,
): void {
  const subject = `The SQL of ${select.source.name.value}`;
  const fields = new Map(select.columns.map((column) => [foldCase(column.name), column]));
  const given = new Set<string>();
  const traced = tracer.select(sql.value);

  for (const [at, column] of columns.entries()) {
    // A view calls its second `id` `id:1`.
    const stem = column.name.replace(/:\d+$/, '');
    const name = given.has(foldCase(stem)) && !fields.has(foldCase(column.name)) ? stem : column.name;
    const field = fields.get(foldCase(name));
    const refuse = (fault: string): void =>
      report('resultMismatch', rangeOfColumn(sql, name), `${subject} gives ${fault}`);
    if (given.has(foldCase(name))) refuse(`two columns named ${name}. Rename one with AS.`);
    else if (!field)
      refuse(
        `the column ${name}, which is not a field. Declare it, name it after a field with AS, or leave it out.`,
      );
    else {
      const origins = traced?.length === columns.length ? traced[at]!.origins : [];
      const fault = formFault(origins, field.type) ?? typeFault(column.type, field.type);
      if (fault)
        refuse(`${name} as ${fault.given}, which ${labelOf(select, field)} cannot read. ${fault.remedy}`);
    }
    given.add(foldCase(name));
  }

  for (const column of select.columns) {
    if (given.has(foldCase(column.name))) continue;
    const names = columns.map(({ name }) => name).join(', ');
    const message = `${labelOf(select, column)} is not in the result of its SQL, which has ${names}. Select a value AS ${quoteIfNeeded(column.name)}, or remove the field.`;
    report('resultMismatch', column.field.name.at, message);
  }
}

/** Reports a generated column whose field would misread what its SQL gives. */
export function checkGenerated(table: Table, column: Column, tracer: FormTracer, report: Report): void {
  const sql = column.field.generated!;
  const fault = formFault(tracer.generated(table.name, sql.value), column.type);
  if (!fault) return;
  const message = `The generated value of ${labelOf(table, column)} is ${fault.given}, which the field cannot read. ${fault.remedy}`;
  report('resultMismatch', sql.at, message);
}

export function tracerFor(schemas: readonly Schema[]): FormTracer {
  return new FormTracer(
    schemas
      .filter(({ kind }) => kind !== 'query')
      .map((schema) => ({
        name: schema.name,
        sql: schema.kind === 'table' ? undefined : schema.source.sql?.value,
        columns: schema.columns.map((column) => ({
          name: column.name,
          label: labelOf(schema, column),
          type: column.type,
          generated: column.field.generated?.value,
        })),
      })),
  );
}

// SQLite knows the type of a table's column and of a CAST.
export function typeFault(declared: string, type: ValueType): { given: string; remedy: string } | undefined {
  const [stored, form] = declared.split(' ');
  if (form === 'codec' && !type.codec && type.kind !== 'any')
    return {
      given: 'a value that a codec stored',
      remedy: 'Give the field that codec, or CAST the value to read it as stored.',
    };
  if (form && type.kind === 'date')
    return declared === standInType(type)
      ? undefined
      : { given: `a date in the form '${form}'`, remedy: `Give the field date: '${form}'.` };
  const wanted = storageClass(type);
  const remedy = "Change the field's type, or CAST the value.";
  if (stored === 'TEXT') return wanted !== 'TEXT' && wanted !== '' ? { given: 'text', remedy } : undefined;
  const isNumber = stored === 'INTEGER' || stored === 'INT' || stored === 'REAL';
  return isNumber && (wanted === 'TEXT' || wanted === 'BLOB') ? { given: 'a number', remedy } : undefined;
}

function rangeOfColumn(sql: Text, name: string): SourceRange {
  const tokens = tokensOf(sql);
  const endsColumn = (index: number): boolean => /^(,|from|)$/i.test(tokens[index + 1]?.text ?? '');
  const token = tokens.find((token, index) => nameOf(token) === foldCase(name) && endsColumn(index));
  if (token) return rangeIn(sql, token);
  // An expression with no alias is named by its own text.
  const start = sql.value.indexOf(name);
  return start < 0 ? sql.at : rangeIn(sql, { kind: 'word', text: name, start });
}
