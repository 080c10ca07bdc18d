import type TS from 'typescript';
import type { Context } from './context.js';

// A generic type can unfold without end.
const MAX_DEPTH = 12;

interface JsonFault {
  /** Such as `.items[].when`; empty for the type itself. */
  readonly path: string;
  readonly type: TS.Type;
}

/** The first part of a type that would not come back from JSON as it went in. */
export function findJsonFault({ ts, checker, program }: Context, root: TS.Type): JsonFault | undefined {
  const { TypeFlags: T } = ts;
  const harmless =
    T.StringLike | T.NumberLike | T.BooleanLike | T.Null | T.Any | T.Unknown | T.Never | T.NonPrimitive;
  // The standard library declares a class, such as Error, as an interface and a variable.
  const isClass = (symbol: TS.Symbol | undefined): boolean => {
    const value = symbol && symbol.flags & ts.SymbolFlags.Interface ? symbol.valueDeclaration : undefined;
    const isBuiltIn = !!value && program.isSourceFileDefaultLibrary(value.getSourceFile());
    return isBuiltIn || !!(symbol && symbol.flags & ts.SymbolFlags.Class);
  };
  const seen = new Set<TS.Type>();
  // Breadth first, so that the depth limit hides nothing that a shorter path reaches.
  const queue = [{ type: root, path: '', depth: 0, inArray: false }];

  for (const { type: whole, path, depth, inArray } of queue) {
    for (const type of whole.isUnion() ? whole.types : [whole]) {
      const parts = type.isIntersection() ? type.types : [type];
      if (parts.some((part) => part.flags & harmless)) continue;
      // JSON.stringify leaves out an undefined property, but turns an undefined item into null.
      if (type.flags & T.Undefined && !inArray) continue;
      if (seen.has(type) || depth > MAX_DEPTH || seen.size > 10_000) continue;
      if (!parts.every((part) => part.flags & T.Object)) return { path, type };
      seen.add(type);

      const add = (inner: TS.Type, step: string): number =>
        queue.push({ type: inner, path: path + step, depth: depth + 1, inArray: step === '[]' });
      if (checker.isArrayType(type) || checker.isTupleType(type)) {
        const { elementFlags } = (type as TS.TupleTypeReference).target;
        checker.getTypeArguments(type as TS.TypeReference).forEach((item, index) => {
          const optional = (elementFlags?.[index] ?? 0) & ts.ElementFlags.Optional;
          add(optional ? checker.getNonNullableType(item) : item, '[]');
        });
        continue;
      }
      const properties = checker.getPropertiesOfType(type);
      if (
        parts.some((part) => isClass(part.getSymbol())) ||
        properties.some((property) => property.flags & ts.SymbolFlags.Method) ||
        type.getCallSignatures().length + type.getConstructSignatures().length > 0
      )
        return { path, type };
      for (const property of properties) add(checker.getTypeOfSymbol(property), `.${property.name}`);
      for (const index of checker.getIndexInfosOfType(type)) add(index.type, '[key]');
    }
  }
  return undefined;
}
