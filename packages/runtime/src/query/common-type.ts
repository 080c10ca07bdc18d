import { ValueType } from '../model/value-type.js';
import { differentForms, nullable } from './expression.js';

/** The type of a NULL that was written as such, which fits with any other. */
export const NULL_TYPE = /* @__PURE__ */ new ValueType('null', { kind: 'any', nullable: true });

/** Whether a value of this type is read just as it is stored. */
export function isReadAsStored({ kind, codec }: ValueType): boolean {
  return !codec && /^(int|real|text|blob|any)$/.test(kind);
}

/** The type that reads the values of two arms of a union or a CASE. It throws if no one type reads both rightly. */
export function commonType(one: ValueType, other: ValueType): ValueType {
  if (one === NULL_TYPE || other === NULL_TYPE)
    return one === other ? one : nullable(one === NULL_TYPE ? other : one);
  const same = one.kind === other.kind && one.date === other.date && one.codec?.() === other.codec?.();
  if (!same && !(isReadAsStored(one) && isReadAsStored(other))) throw differentForms(one, other);
  const kind = same ? one.kind : /^(intreal|realint)$/.test(one.kind + other.kind) ? 'real' : 'any';
  const values = one.values && other.values && [...new Set([...one.values, ...other.values])];
  return new ValueType(one.label, {
    ...one,
    kind,
    values,
    nullable: one.nullable || other.nullable,
  } as ValueType);
}
