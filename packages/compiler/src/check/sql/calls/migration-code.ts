// A migration's SQL is written for an earlier schema, so today's model says nothing about it.
import type TS from 'typescript';
import type { Context } from '../../../read/context.js';
import { resolvedSymbol } from '../../../read/decorators.js';
import { declaredName, isDeclaredIn, visitMentions } from '../syntax.js';

const MENTION = /\b(up|onUpgrade|MigrationDatabase)\b/g;
const CORE_DATABASE = /\/runtime\/src\/api\/core-database\.(d\.)?ts$/;
const MIGRATION_DATABASE = /\/runtime\/src\/upgrade\/migration-database\.(d\.)?ts$/;

/** Gives a test of whether a node is in a migration, or in a function or constant that one uses at any depth. */
export function findMigrationCode(
  context: Context,
  files: readonly TS.SourceFile[],
): (node: TS.Node) => boolean {
  const { ts, checker } = context;
  const code = new Set<TS.Node>();
  for (const file of files)
    visitMentions(ts, file, MENTION, (node) => void (startsMigration(context, node) && code.add(node)));

  const own = new Set(files);
  const addUsedBy = (node: TS.Node): void => {
    if (ts.isTypeNode(node)) return;
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, addUsedBy);
    for (const declaration of resolvedSymbol(ts, checker, node)?.declarations ?? []) {
      const isCode = ts.isFunctionLike(declaration) || 'initializer' in declaration;
      if ((isCode || ts.isExportAssignment(declaration)) && own.has(declaration.getSourceFile()))
        code.add(declaration);
    }
  };
  // The set grows while it is read.
  for (const node of code) addUsedBy(node);
  return (node) => code.size > 0 && ts.findAncestor(node, (outer) => code.has(outer)) !== undefined;
}

function startsMigration({ ts, checker }: Context, node: TS.Node): boolean {
  if (declaredName(ts, node) === 'up') {
    // A step is an object or a class with a version, or a module.
    const { parent } = node;
    const siblings = ts.isObjectLiteralExpression(parent)
      ? parent.properties
      : ts.isClassLike(parent)
        ? parent.members
        : [];
    if (siblings.some((one) => declaredName(ts, one) === 'version' || ts.isSpreadAssignment(one)))
      return true;
    if (ts.getCombinedModifierFlags(node as TS.Declaration) & ts.ModifierFlags.Export) return true;
  }
  if (!ts.isFunctionLike(node)) return false;
  // The `onUpgrade` of the full open helper runs once the schema is the model's. That of `rowlens/core` makes it so.
  const isCoreHook = (declaredName(ts, node) ?? declaredName(ts, node.parent)) === 'onUpgrade';
  return node.parameters.some((parameter) => {
    const { symbol } = checker.getTypeAtLocation(parameter);
    return isDeclaredIn(symbol, MIGRATION_DATABASE) || (isCoreHook && isDeclaredIn(symbol, CORE_DATABASE));
  });
}
