// Finds the SQL functions that a project writes in JavaScript, so that its SQL may call them. The open helper's option
// is itself the declaration, and so there is no second list to keep in step.
import type TS from 'typescript';
import { definitionOf } from '../../read/constants.js';
import type { Context } from '../../read/context.js';
import type { DeclaredFunction } from './sqlite.js';
import { declaredName, visitMentions } from './syntax.js';

const MENTION = /\b(functions|SqlFunctions)\b/g;

export function findFunctions(context: Context, files: readonly TS.SourceFile[]): DeclaredFunction[] {
  const found: DeclaredFunction[] = [];
  for (const file of files)
    visitMentions(context.ts, file, MENTION, (node) => {
      for (const object of objectsIn(context, node)) found.push(...functionsOf(context, object));
    });
  return found;
}

/** The value of the option, and whatever is said to have its type. */
function objectsIn({ ts, checker }: Context, node: TS.Node): TS.Expression[] {
  const isProperty = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
  if (isProperty && declaredName(ts, node) === 'functions') {
    // The options may be put together far from `new OpenHelper`, with no type to go by.
    const isOption =
      node.parent.properties.some((other) => /^(driver|entities)$/.test(declaredName(ts, other) ?? '')) ||
      checker.getContextualType(node.parent)?.getNonNullableType().getProperty('entities');
    return isOption ? [ts.isPropertyAssignment(node) ? node.initializer : node.name] : [];
  }
  if (!ts.isTypeReferenceNode(node) || !/\bSqlFunctions$/.test(node.typeName.getText())) return [];
  const { parent } = node;
  if (ts.isSatisfiesExpression(parent) || ts.isAsExpression(parent)) return [parent.expression];
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent))
    return parent.initializer ? [parent.initializer] : [];
  const { body } = parent as TS.FunctionLikeDeclaration;
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  return body.statements.flatMap((one) => (ts.isReturnStatement(one) && one.expression) || []);
}

function functionsOf(context: Context, object: TS.Expression): DeclaredFunction[] {
  const { checker } = context;
  // The definition, because a variable of the type `SqlFunctions` has lost the names.
  const type = checker.getTypeAtLocation(definitionOf(context, object)).getNonNullableType();
  return (type.isUnion() ? type.types : [type])
    .flatMap((member) => (checker.isArrayLikeType(member) ? [] : member.getProperties()))
    .filter(({ name }) => /^\w{1,255}$/.test(name))
    .flatMap((property) => {
      const entry = checker.getTypeOfSymbol(property).getNonNullableType();
      const body = entry.getProperty('run');
      const signatures = (body ? checker.getTypeOfSymbol(body) : entry).getCallSignatures();
      if (signatures.length === 0 && !(entry.flags & context.ts.TypeFlags.Any)) return [];
      const counts = signatures.map((signature) => countArguments(context, signature));
      return (counts.length > 0 ? counts : [{ fewest: 0, most: undefined }]).map((count) => ({
        name: property.name,
        ...count,
      }));
    });
}

function countArguments({ ts, checker }: Context, signature: TS.Signature): Omit<DeclaredFunction, 'name'> {
  const parameters = signature.parameters.map(({ valueDeclaration }) => valueDeclaration);
  const isPlain = (node: TS.Node | undefined): node is TS.ParameterDeclaration =>
    !!node && ts.isParameter(node) && !node.dotDotDotToken;
  const plain = parameters.filter(isPlain);
  return {
    fewest: plain.filter((node) => !checker.isOptionalParameter(node)).length,
    most: plain.length === parameters.length ? plain.length : undefined,
  };
}
