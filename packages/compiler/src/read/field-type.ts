import type TS from 'typescript';
import { literal } from '../code.js';
import type { Place } from '../diagnostics.js';
import type { Code, ValueType } from '../model.js';
import { placeOf, type Context } from './context.js';
import { exportOf, importableValue } from './imports.js';
import { BROKEN_TYPE, isNullable, storageOf, writtenType } from './types.js';

export interface TypedField {
  /** `Person.name`, for messages. */
  readonly label: string;
  readonly name: string;
  readonly owner: TS.Symbol;
  readonly type: TS.Type;
  readonly at: Place;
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
  return { kind, values, nullable, written: plain ? undefined : writtenFieldType(context, field) };
}

function readCodec(context: Context, field: TypedField, node: TS.Expression): ValueType {
  const { ts, checker, report } = context;
  const refuse = (message: string): ValueType => {
    report('badCodec', placeOf(node), `The codec of ${field.label} ${message}`);
    return BROKEN_TYPE;
  };
  const codec = importableValue(context, node);
  if (!codec)
    return refuse('cannot be imported by generated code. Put it in an exported const, and name that here.');

  const [stored, decoded] = ['encode', 'decode'].map((name) => {
    const method = checker.getPropertyOfType(checker.getTypeAtLocation(node), name);
    return method && checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  });
  if (!stored || !decoded) return refuse('needs both an encode and a decode function.');
  if (!checker.isTypeAssignableTo(decoded, field.type))
    return refuse(
      `decodes to ${checker.typeToString(decoded)}, but the field is ${checker.typeToString(field.type)}. Make the two agree.`,
    );
  const storage = storageOf(context, stored);
  if (typeof storage === 'string' || ['json', 'date', 'boolean'].includes(storage.kind))
    return refuse(
      `encodes to ${checker.typeToString(stored)}. It must return a string, number, bigint or Uint8Array.`,
    );
  const isOpen = field.type.flags & (ts.TypeFlags.Unknown | ts.TypeFlags.Any);
  return {
    kind: storage.kind,
    nullable: false,
    codec,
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
      `Generated code cannot name the type of ${label}. Export the class ${owner.name}.`,
    );
    return undefined;
  }
  const access = [model, `[${literal(name)}]`];
  return isNullable(context, type) ? ['NonNullable<', ...access, '>'] : access;
}
