// From a TypeScript type to the way its values are stored.
import type { Kind } from '@rowlens/runtime/shared';
import type TS from 'typescript';
import { PLAIN_TYPES, asArrayItem, literal } from '../code.js';
import { compareText } from '../diagnostics.js';
import type { Code, ValueType } from '../model.js';
import type { Context } from './context.js';
import { isDeclaredByRowlens } from './decorators.js';
import { exportOf } from './imports.js';
import { findJsonFault } from './json-shape.js';

export const BROKEN_TYPE: ValueType = { kind: 'any', nullable: false, broken: true };

export interface StoredType {
  readonly kind: Kind;
  readonly values?: (string | number)[] | undefined;
  /** The kind's own TypeScript type says it all: this is `string`, not an enum or a branded string. */
  readonly plain: boolean;
}

interface Scalar {
  readonly kind: Kind;
  readonly plain: boolean;
  readonly value?: string | number;
}

export function isNullable({ ts }: Context, type: TS.Type): boolean {
  return membersOf(type).some((member) => member.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined));
}

/** How a type is stored, or else the end of a sentence that says why it cannot be. */
export function storageOf(context: Context, declared: TS.Type): StoredType | string {
  const { ts, checker } = context;
  const needsCodec = (): string =>
    `has the type ${checker.typeToString(declared)}, which SQLite cannot store.`;
  const members = presentMembers(context, declared);
  if (members.length === 0) return needsCodec();
  if (declared.flags & ts.TypeFlags.Any) return 'has the type any, or one that cannot be found.';

  const scalars = members.map((member) => scalarOf(context, member));
  if (scalars.every((scalar) => scalar !== undefined)) {
    const kinds = new Set(scalars.map(({ kind }) => kind));
    if (kinds.has('real')) kinds.delete('int');
    const plain = scalars.every((scalar) => scalar.plain);
    if (
      kinds.size === 4 &&
      plain &&
      (['real', 'bigint', 'text', 'blob'] as const).every((kind) => kinds.has(kind))
    )
      return { kind: 'any', plain };
    const [kind] = kinds;
    if (!kind || kinds.size > 1) return needsCodec();
    if (kind === 'boolean') return { kind, plain: members.length === 2 && plain };
    const values = scalars.map(({ value }) => value);
    if (!values.every((value) => value !== undefined)) return { kind, plain };
    // The checker orders a union by when it first met each member, which differs from build to build.
    const order = (a: string | number, b: string | number): number =>
      typeof a === 'number' ? a - Number(b) : compareText(a, String(b));
    return { kind, plain: false, values: [...new Set(values)].sort(order) };
  }

  const isObject = (member: TS.Type): boolean =>
    !!(member.flags & ts.TypeFlags.Object) || member.isIntersection();
  if (scalars.some((scalar) => scalar) || !members.every(isObject)) return needsCodec();
  const fault = findJsonFault(context, declared);
  if (!fault) return { kind: 'json', plain: false };
  if (fault.path === '') return needsCodec();
  return `is stored as JSON, which would not give back the ${checker.typeToString(fault.type)} at ${fault.path}.`;
}

/** The members of a numeric enum that a type consists of. A second name for a number is left out. */
export function enumMembersOf(context: Context, type: TS.Type): ValueType['members'] {
  const members = presentMembers(context, type).flatMap((member): [string, number][] =>
    member.isNumberLiteral() && member.flags & context.ts.TypeFlags.EnumLiteral
      ? [[member.symbol.name, member.value]]
      : [],
  );
  return members.length > 0 ? members.sort((a, b) => a[1] - b[1] || compareText(a[0], b[0])) : undefined;
}

/** A way to write a type, less `null`, in another module, if it has a simple one. */
export function writtenType(context: Context, declared: TS.Type, depth = 0): Code | undefined {
  const { ts, checker } = context;
  if (depth > 5 || declared.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return undefined;
  const members = presentMembers(context, declared);
  const type = isNullable(context, declared) ? checker.getNonNullableType(declared) : declared;

  const { aliasSymbol, aliasTypeArguments } = type;
  const symbol = aliasSymbol ?? type.getSymbol();
  const isGeneric = aliasSymbol
    ? !!aliasTypeArguments?.length
    : !!(type as TS.TypeReference).target?.typeParameters?.length;
  // The type of an object literal or of `typeof Class` has a symbol too, but that does not name it.
  const isNamed = symbol && (aliasSymbol || checker.getDeclaredTypeOfSymbol(symbol) === type);
  const named = isNamed && !isGeneric ? exportOf(context, symbol) : undefined;
  if (named) return [named];

  if (checker.isArrayType(type)) {
    const item = checker.getTypeArguments(type as TS.TypeReference)[0]!;
    const inner = isNullable(context, item) ? undefined : writtenType(context, item, depth + 1);
    const prefix = type.getSymbol()?.name === 'ReadonlyArray' ? 'readonly ' : '';
    return inner && [prefix, ...asArrayItem(inner), '[]'];
  }
  const storage = storageOf(context, declared);
  if (typeof storage === 'string') return undefined;
  if (storage.plain) return [PLAIN_TYPES[storage.kind]];
  const isEnum = members.some((member) => member.flags & ts.TypeFlags.EnumLike);
  return storage.values && !isEnum ? [storage.values.map(literal).join(' | ')] : undefined;
}

/** Text that is the same for two spellings of one type, `null` aside. */
export function typeIdentity(context: Context, type: TS.Type): string {
  const { ts, checker } = context;
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  return presentMembers(context, type)
    .map((member) => checker.typeToString(member, undefined, flags))
    .sort()
    .join(' | ');
}

function presentMembers({ ts }: Context, type: TS.Type): TS.Type[] {
  return membersOf(type).filter((member) => !(member.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
}

function membersOf(type: TS.Type): readonly TS.Type[] {
  return type.isUnion() ? type.types : [type];
}

function scalarOf(context: Context, type: TS.Type): Scalar | undefined {
  const { TypeFlags: T } = context.ts;
  if (type.isIntersection()) {
    const base = type.types.map((part) => scalarOf(context, part)).find((scalar) => scalar);
    const isInt = type.types.some((part) => part.getProperties().some(isDeclaredByRowlens));
    return (
      base && {
        ...base,
        ...(isInt && { kind: 'int' }),
        plain: isInt && base.plain && type.types.length === 2,
      }
    );
  }
  if (type.isStringLiteral()) return { kind: 'text', plain: false, value: type.value };
  if (type.isNumberLiteral())
    return { kind: Number.isInteger(type.value) ? 'int' : 'real', plain: false, value: type.value };
  if (type.flags & T.StringLike) return { kind: 'text', plain: !!(type.flags & T.String) };
  if (type.flags & T.Number) return { kind: 'real', plain: true };
  if (type.flags & T.BigInt) return { kind: 'bigint', plain: true };
  if (type.flags & T.BooleanLiteral) return { kind: 'boolean', plain: true };
  const symbol = type.getSymbol();
  const kind = symbol?.name === 'Date' ? 'date' : symbol?.name === 'Uint8Array' ? 'blob' : undefined;
  const isBuiltIn =
    kind &&
    symbol?.declarations?.some((node) => context.program.isSourceFileDefaultLibrary(node.getSourceFile()));
  return isBuiltIn ? { kind, plain: true } : undefined;
}
