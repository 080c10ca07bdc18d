import type * as ts from 'typescript';
import type { TypeScript } from '../project/load-typescript.js';

type Wrapper = ts.Expression & { readonly expression: ts.Expression };

/** Brackets and type syntax, which do nothing at run time. */
function isWrapper(ts: TypeScript, node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isExpressionWithTypeArguments(node)
  );
}

export function withoutWrappers(ts: TypeScript, node: ts.Expression): ts.Expression {
  return isWrapper(ts, node) ? withoutWrappers(ts, node.expression) : node;
}

export function withWrappers(ts: TypeScript, node: ts.Node): ts.Node {
  return isWrapper(ts, node.parent) ? withWrappers(ts, node.parent) : node;
}

/** Whether the expression is assigned, stepped or deleted, also as a part of a pattern. */
export function isAssigned(ts: TypeScript, expression: ts.Node): boolean {
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  const node = withWrappers(ts, expression);
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    return parent.left === node && operator >= FirstAssignment && operator <= LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent)) return isAssigned(ts, parent);
  if (
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadAssignment(parent)
  )
    return isAssigned(ts, parent.parent);
  return ts.isDeleteExpression(parent);
}

/** Whether the member is called, and so receives its object as `this`. */
export function isCalled(ts: TypeScript, member: ts.Node): boolean {
  const node = withWrappers(ts, member);
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.expression === node;
  return ts.isTaggedTemplateExpression(parent) || ts.isDecorator(parent);
}

/** Whether only the value's identity or truth is looked at, which runs none of its code. */
export function isOnlyTested(ts: TypeScript, node: ts.Node): boolean {
  const Kind = ts.SyntaxKind;
  const { parent } = node;
  if (ts.isConditionalExpression(parent)) return parent.condition === node;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) {
    return [Kind.IfStatement, Kind.ExpressionStatement, Kind.VoidExpression, Kind.TypeOfExpression].includes(
      parent.kind,
    );
  }
  switch (parent.operatorToken.kind) {
    case Kind.EqualsEqualsEqualsToken:
    case Kind.ExclamationEqualsEqualsToken:
      return true;
    // Against anything but null, these would call `valueOf`.
    case Kind.EqualsEqualsToken:
    case Kind.ExclamationEqualsToken:
      return [parent.left.kind, parent.right.kind].includes(Kind.NullKeyword);
    // An object on the left is never the result.
    case Kind.AmpersandAmpersandToken:
      return parent.left === node;
    default:
      return false;
  }
}

/** Whether the parent expression may give the value as its own. Ask `isOnlyTested` first. */
export function isPassedUp(ts: TypeScript, { parent }: ts.Node): boolean {
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  if (!ts.isBinaryExpression(parent)) return ts.isConditionalExpression(parent);
  return [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].includes(parent.operatorToken.kind);
}
