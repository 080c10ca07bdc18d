// Chooses a field's type. The stored values rule types out; the declared type and the name rank the rest.
import { affinityOf } from '@rowlens/runtime/shared';
import { storageClass } from '../../check/sql-types.js';
import { sqlNameFor } from '../../naming.js';
import { isDateType, valueTypeOf, type FieldType, type PulledColumn } from '../pulled.js';
import type { Sample } from './sample.js';

export interface Evidence {
  readonly name: string;
  readonly declared: string;
  readonly sample: Sample;
  readonly strict?: boolean;
  readonly rowid?: boolean;
  /** Rows are found by its exact value: it is part of a key, or unique. */
  identifies?: boolean;
  /** Its default is in local time. */
  readonly isLocal?: boolean;
  /** What its CHECK or DEFAULT says that it holds. */
  readonly implied?: 'boolean' | 'json' | undefined;
}

const FLAG_PREFIX = /^(is|has|can|should|was|allows?)_/;
const FLAG_NAME =
  /(^|_)(active|enabled|disabled|deleted|archived|published|verified|visible|hidden|done|completed|flag)$/;
const DATE_NAME =
  /(^|_)(at|on|date|datetime|time|timestamp|ts|day|birthday|dob|created|updated?|modified|expires|since|until)(_(ms|utc))?$|^date_/;
const DURATION_NAME = /(^|_)(elapsed|duration|total|cpu|run|wait|response)_/;

/** The types that can read and write the column, best first. The last is always `any`. */
export function rankTypes(evidence: Evidence): FieldType[] {
  return [...preferences(evidence), 'any' as const].filter((type) => accepts(evidence, type));
}

export function accepts(evidence: Evidence, type: FieldType): boolean {
  const { sample, rowid, identifies, strict } = evidence;
  if (rowid) return (type === 'int' || type === 'bigint') && sample.allAre(type);
  if (type === 'any') return true;
  if (evidence.isLocal && isDateType(type) && type !== 'day') return false;
  const affinity = affinityOf(evidence.declared, evidence.strict);
  const stored = storageClass(valueTypeOf({ type, nullable: false }));
  if (strict && evidence.declared.toUpperCase() !== 'ANY' && affinity !== stored) return false;
  // What is written must come back as the same type.
  if (affinity === 'TEXT' && (stored === 'INTEGER' || stored === 'REAL')) return false;
  if (affinity === 'REAL' && type === 'bigint') return false;
  if (sample.allAre(type)) return true;
  // Saving such a date may respell it, which only matters where rows are matched by it.
  return (
    (type === 'iso' || type === 'sql') &&
    !identifies &&
    sample.allAre(type === 'iso' ? 'looseIso' : 'looseSql')
  );
}

function preferences(evidence: Evidence): FieldType[] {
  const { declared, sample, implied, identifies, rowid } = evidence;
  const name = sqlNameFor(evidence.name, 'snake_case').replace(/\W+/g, '_');
  const affinity = affinityOf(evidence.declared, evidence.strict);
  const hasValues = sample.count > 0;
  const declaredDate = /DATE|TIMESTAMP/i.test(declared);
  const meansDate = declaredDate || (DATE_NAME.test(name) && !DURATION_NAME.test(name));
  const meansFlag = FLAG_PREFIX.test(name) || (FLAG_NAME.test(name) && hasValues);
  const types: FieldType[] = [];
  const prefer = (condition: unknown, ...more: FieldType[]): void => void (condition && types.push(...more));

  prefer(implied === 'boolean' || /BOOL|^BIT( ?\(1\))?$|^TINYINT ?\(1\)/i.test(declared), 'boolean');
  prefer(
    meansFlag && !identifies && (affinity === 'INTEGER' || (hasValues && affinity !== 'REAL')),
    'boolean',
  );
  prefer(meansDate && typeof sample.example === 'number', 'seconds', 'milliseconds');
  if (typeof sample.example === 'string') {
    prefer(meansDate, 'day');
    prefer(sample.allAre('iso'), 'iso');
    prefer(sample.allAre('sql'), 'sql');
    prefer(meansDate, /T/i.test(sample.example) ? 'iso' : 'sql');
  } else prefer(declaredDate && !hasValues, /^DATE$/i.test(declared) ? 'day' : 'sql');
  const meansJson = implied === 'json' || /JSON/i.test(declared) || (hasValues && /(^|_)json$/.test(name));
  prefer(!identifies && (meansJson || (hasValues && sample.allAre('compactJson'))), 'json');

  prefer(/BIG ?INT|INT(8|64)/i.test(declared), 'bigint');
  prefer(affinity === 'INTEGER' || rowid, 'int', 'bigint');
  prefer(affinity === 'REAL' || /NUM(ERIC|BER)|DEC|MONEY/i.test(declared), 'real');
  prefer(affinity === 'TEXT' || /STRING|UUID|GUID|ENUM|^TIME$/i.test(declared), 'text');
  prefer(affinity === 'BLOB' ? /BLOB/i.test(declared) : /BINARY|BYTEA/i.test(declared), 'blob');
  // ANY in a STRICT table is a choice to mix types, whatever it holds today.
  if (/^ANY$/i.test(declared)) return [];
  prefer(hasValues, 'int', 'real', 'bigint', 'text', 'blob');
  return types;
}

/** Gives a column its type, and says in its doc comment what a reader would wonder about. */
export function settleType(column: PulledColumn, type: FieldType, { sample, declared }: Evidence): void {
  column.type = type;
  if (type === 'json') {
    const [object, array] = [sample.allAre('object'), sample.allAre('array')];
    const shapes = [(object || !array) && 'Record<string, unknown>', (array || !object) && 'unknown[]'];
    column.jsonType = shapes.filter(Boolean).join(' | ');
  }
  if (isDateType(type) && !sample.allAre(type)) {
    const written = type === 'iso' ? '2030-01-31T09:00:00.000Z' : '2030-01-31 09:00:00';
    column.doc.push(`Some rows are not in the form ${written}, which writes and filters use.`);
  } else if (type === 'text' && sample.count > 0 && sample.allAre('dateText') && !sample.allAre('day'))
    column.doc.push('Dates, kept as text because a Date would not write them back the same.');
  else if (type === 'any' && sample.count > 0 && !/^(ANY)?$/i.test(declared)) {
    const isUniform = (['real', 'bigint', 'text', 'blob'] as const).some((kind) => sample.allAre(kind));
    if (!isUniform) column.doc.push('Holds values of several types.');
  }
}
