import type TS from 'typescript';
import { literal } from '../code.js';
import type { Problem } from '../diagnostics.js';
import type { Code, Parameter, ParameterType } from '../model.js';
import { docOf, rangeOf, type Context } from './context.js';
import { exportOf } from './imports.js';
import { BROKEN_TYPE, typeIdentity, isNullable, storageOf, writtenType } from './types.js';

/** The properties of `Params` in `@Query<Params>`. */
export function readParameters(
  context: Context,
  className: string,
  node: TS.TypeNode | undefined,
): Parameter[] {
  const { ts, checker } = context;
  if (!node) return [];
  const params = checker.getTypeFromTypeNode(node);
  const exported = params.aliasTypeArguments
    ? undefined
    : exportOf(context, params.aliasSymbol ?? params.getSymbol());

  return checker.getPropertiesOfType(params).map((symbol) => {
    const declaration = symbol.declarations?.[0];
    const at = rangeOf((declaration && ts.getNameOfDeclaration(declaration)) ?? node);
    const label = `The parameter ${symbol.name} of ${className}`;
    const read = (type: TS.Type, access: Code | undefined): ParameterType => {
      const known = { nullable: isNullable(context, type), identity: typeIdentity(context, type) };
      const refuse = (problem: Problem, fault: string): ParameterType => ({
        ...BROKEN_TYPE,
        ...known,
        fault: { problem, message: `${label} ${fault}` },
      });
      const storage = storageOf(context, type);
      if (typeof storage === 'string') return refuse('unsupportedType', `${storage} Change its type.`);
      const written = storage.plain ? undefined : (writtenType(context, type) ?? access);
      if (!storage.plain && !written)
        return refuse('notExported', 'has a type that generated code cannot name. Give it an exported name.');
      return { kind: storage.kind, values: storage.values, written, ...known };
    };

    const declared = checker.getTypeOfSymbol(symbol);
    const present = checker.getNonNullableType(declared);
    const access = exported && ['NonNullable<', exported, `[${literal(symbol.name)}]>`];
    const itemType = checker.isArrayType(present)
      ? checker.getTypeArguments(present as TS.TypeReference)[0]
      : undefined;
    const item = itemType && read(itemType, access && [...access, '[number]']);
    return {
      name: { value: symbol.name, at },
      doc: declaration ? docOf(context, declaration) : [],
      optional: !!(symbol.flags & ts.SymbolFlags.Optional),
      type: item ? { kind: 'json', nullable: isNullable(context, declared) } : read(declared, access),
      item,
    };
  });
}
