import type TS from 'typescript';
import type { Field } from '../model.js';
import { evaluate, NOT_CONSTANT } from './constants.js';
import { rangeOf, unwrapped, type Context } from './context.js';
import type { TypedField } from './field-type.js';
import { importableValue } from './imports.js';
import type { OptionReader } from './options.js';

const RULES = ['uuid', 'createdAt', 'updatedAt'] as const;

/** The option `auto`: the name of a rule, or an exported function that gives the field's value. */
export function readAuto(context: Context, field: TypedField, options: OptionReader): Field['auto'] {
  const { ts, checker, report } = context;
  const node = options.node('auto');
  if (!node) return undefined;
  const refuse = (fault: string): undefined =>
    void report('badOption', rangeOf(node), `${field.label}: auto ${fault}`);

  const type = checker.getTypeAtLocation(node);
  const signatures = type.getCallSignatures();
  if (signatures.length === 0) {
    const given = unwrapped(ts, node);
    if (ts.isCallExpression(given))
      return refuse(`takes the function itself, not its result. Write auto: ${given.expression.getText()}.`);
    if (type.flags & ts.TypeFlags.Any && evaluate(context, node) === NOT_CONSTANT)
      return refuse(`names ${given.getText()}, whose type is not known. Import a function that has types.`);
    return options.oneOf('auto', RULES, 'an exported function');
  }
  const code = importableValue(context, node);
  if (!code)
    return refuse(
      'names a function that generated code cannot import. Export a function, and name that here.',
    );
  const signature = signatures.find((candidate) => !needsArguments(context, candidate));
  if (!signature)
    return refuse(
      'calls its function with no arguments, but that one needs some. Export one that passes them.',
    );
  const returned = signature.getReturnType();
  // A caller picks what a type parameter stands for, as with nanoid's `<Type extends string>() => Type`.
  const fits = returned.isTypeParameter()
    ? checker.isTypeAssignableTo(
        checker.getNonNullableType(field.type),
        checker.getBaseConstraintOfType(returned) ?? field.type,
      )
    : checker.isTypeAssignableTo(returned, field.type) && !mayBeUndefined(ts, returned);
  if (fits) return code;
  return refuse(
    `names a function that returns ${checker.typeToString(returned)}, but the field needs ${checker.typeToString(checker.getNonNullableType(field.type))}. Make the two agree.`,
  );
}

function needsArguments({ ts, checker }: Context, { parameters }: TS.Signature): boolean {
  const declaration = parameters[0]?.valueDeclaration;
  return (
    !!declaration &&
    ts.isParameter(declaration) &&
    !declaration.dotDotDotToken &&
    !checker.isOptionalParameter(declaration)
  );
}

// An optional field's type allows it, but no column holds it.
function mayBeUndefined(ts: typeof TS, type: TS.Type): boolean {
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & ts.TypeFlags.Undefined);
}
