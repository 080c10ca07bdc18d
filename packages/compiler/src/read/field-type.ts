import type TS from 'typescript';
import { literal } from '../code.js';
import type { SourceRange } from '../diagnostics.js';
import type { Code, ValueType } from '../model.js';
import { rangeOf, type Context } from './context.js';
import { exportOf, importableValue } from './imports.js';
import { BROKEN_TYPE, enumMembersOf, typeIdentity, isNullable, storageOf, writtenType } from './types.js';

export interface TypedField {
  /** `Person.name`, for messages. */
  readonly label: string;
  readonly name: string;
  readonly owner: TS.Symbol;
  readonly type: TS.Type;
  readonly at: SourceRange;
}

export function readFieldType(
  context: Context,
  field: TypedField,
  codec: TS.Expression | undefined,
): ValueType {
  const nullable = isNullable(context, field.type);
  if (codec) return { ...readCodec(context, field, codec), nullable };
  const storage = storageOf(context, field.type);
  if (typeof storage === 'string') {
    const message = `${field.label} ${storage} Change its type, give it a codec, or mark it @Ignore.`;
    context.report('unsupportedType', field.at, message);
    return { ...BROKEN_TYPE, nullable };
  }
  const { kind, values, plain } = storage;
  const members = values && enumMembersOf(context, field.type);
  return { kind, values, members, nullable, written: plain ? undefined : writtenFieldType(context, field) };
}

function readCodec(context: Context, field: TypedField, node: TS.Expression): ValueType {
  const { ts, checker, report } = context;
  const refuse = (message: string): ValueType => {
    report('badCodec', rangeOf(node), `The codec of ${field.label} ${message}`);
    return BROKEN_TYPE;
  };
  const codec = importableValue(context, node);
  if (!codec)
    return refuse('cannot be imported by generated code. Put it in an exported const, and name that here.');

  const [encode, decode] = ['encode', 'decode'].map((name) => {
    const method = checker.getPropertyOfType(checker.getTypeAtLocation(node), name);
    return method && checker.getTypeOfSymbol(method).getCallSignatures()[0];
  });
  if (!encode || !decode) return refuse('needs both an encode and a decode function.');
  const [stored, decoded] = [encode.getReturnType(), decode.getReturnType()];
  if (!checker.isTypeAssignableTo(decoded, field.type))
    return refuse(
      `decodes to ${checker.typeToString(decoded)}, but the field is ${checker.typeToString(field.type)}. Make the two agree.`,
    );
  const storage = storageOf(context, stored);
  if (typeof storage === 'string' || ['json', 'date', 'boolean'].includes(storage.kind))
    return refuse(
      `encodes to ${checker.typeToString(stored)}. It must return a string, number, bigint or Uint8Array.`,
    );
  for (const [name, method, given] of [
    ['encode', encode, field.type],
    ['decode', decode, stored],
  ] as const) {
    const [parameter] = method.typeParameters ? [] : method.parameters;
    const [value, taken] = [
      checker.getNonNullableType(given),
      parameter && checker.getTypeOfSymbol(parameter),
    ];
    if (taken && !checker.isTypeAssignableTo(value, taken))
      return refuse(
        `would be given ${checker.typeToString(value)} to ${name}, but takes ${checker.typeToString(taken)}. Make the two agree.`,
      );
  }
  const isOpen = field.type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any);
  return {
    kind: storage.kind,
    nullable: false,
    codec,
    identity: typeIdentity(context, field.type),
    written: isOpen ? ['unknown'] : writtenFieldType(context, field),
  };
}

// What has no name of its own is reached through the model class.
function writtenFieldType(context: Context, { label, name, owner, type, at }: TypedField): Code | undefined {
  const written = writtenType(context, type);
  if (written) return written;
  const model = exportOf(context, owner);
  if (!model) {
    context.report(
      'notExported',
      at,
      `Generated code cannot name the type of ${label}. Export the class ${owner.name} from its file.`,
    );
    return undefined;
  }
  const access = [model, `[${literal(name)}]`];
  return isNullable(context, type) ? ['NonNullable<', ...access, '>'] : access;
}
