// Whether a field would misread values of these origins.
import type { DateForm } from '@rowlens/runtime/shared';
import { PLAIN_TYPES } from '../../code.js';
import type { ValueType } from '../../model.js';
import { originOfColumn, type Origin, type Origins } from './origins.js';

export interface FormFault {
  /** Such as `a date in the form 'seconds' (from Loan.due)`. */
  readonly given: string;
  readonly remedy: string;
  /** The form that would read every value, if one does. */
  readonly form?: DateForm;
}

type DateOrigin = Extract<Origin, { is: 'number' | 'text' | 'misread' }>;
type ColumnOrigin = Extract<Origin, { is: 'column' }>;

/** Milliseconds times 1000, and seconds divided by 1000. Any other unit may be a step of some right calculation. */
const CONVERTED_TWICE = [0.001, 1e6];

export function formFault(origins: Origins, type: ValueType): FormFault | undefined {
  if (type.broken || type.kind === 'any') return undefined;
  const columns = origins.filter((origin) => origin.is === 'column');
  return (type.kind === 'date' ? dateFault(origins, type) : undefined) ?? codecFault(columns, type);
}

function dateFault(origins: Origins, type: ValueType): FormFault | undefined {
  const dates = origins.filter(
    (origin): origin is DateOrigin =>
      origin.is === 'text' ||
      origin.is === 'misread' ||
      (origin.is === 'number' && [1, 1000, ...CONVERTED_TWICE].includes(origin.unit)),
  );
  // A field of any text form reads all three.
  const alike = (one: Origin, other: Origin): boolean =>
    one.is === 'number' && other.is === 'number' ? one.unit === other.unit : one.is === other.is;
  const wrong = dates.find((origin) => !alike(origin, originOfColumn('', type)));
  if (!wrong) return undefined;
  const form = formOf(wrong);
  if (!form)
    return {
      given: `a date that is converted from the wrong unit (from ${wrong.label})`,
      remedy: "Check which unit that has, and remember that 'unixepoch' takes seconds.",
    };
  const given = `a date in the form '${form}' (from ${wrong.label})`;
  const other = dates.find((origin) => !alike(origin, wrong));
  if (!other)
    return { given, form, remedy: `Give the field date: '${form}', or convert the value in the SQL.` };
  return {
    given,
    remedy: `Its values from ${other.label} have another form, so convert them all to the field's in the SQL: seconds * 1000 gives milliseconds, and unixepoch(text) seconds.`,
  };
}

function formOf(origin: DateOrigin): DateForm | undefined {
  if (origin.is !== 'number') return origin.is === 'text' ? origin.form : undefined;
  return origin.unit === 1 ? 'milliseconds' : origin.unit === 1000 ? 'seconds' : undefined;
}

function codecFault(columns: readonly ColumnOrigin[], type: ValueType): FormFault | undefined {
  const coded = columns.filter((origin) => origin.type.codec);
  if (!type.codec) {
    // Past a function, the SQL may well mean the stored value. It does not if the field has the decoded type.
    const wrong = coded.find((origin) => origin.direct || holdsDecoded(type, origin.type));
    return (
      wrong && {
        given: `a value that a codec stored (from ${wrong.label})`,
        remedy: `${coded.length === columns.length ? 'Give the field that codec' : 'Convert it in the SQL'}, or CAST the value to read it as stored.`,
      }
    );
  }
  // A field may decode any one column in its own way, but not two that are stored differently.
  const own = coded.find((origin) => JSON.stringify(origin.type.codec) === JSON.stringify(type.codec));
  const wrong = columns.find((origin) =>
    origin.type.codec
      ? JSON.stringify(origin.type.codec) !== JSON.stringify(type.codec)
      : holdsDecoded(origin.type, type),
  );
  if (!own || !wrong) return undefined;
  return {
    given: `a value that was stored ${wrong.type.codec ? 'by another codec' : 'without a codec'} (from ${wrong.label})`,
    remedy: `Convert it to the form of ${own.label} in the SQL, or CAST it if it has that form.`,
  };
}

/** Whether a field with no codec has the type that `coded` decodes to. */
function holdsDecoded({ kind }: ValueType, coded: ValueType): boolean {
  return coded.identity === (kind === 'int' ? 'Int' : PLAIN_TYPES[kind]);
}
