import type TS from 'typescript';
import { isDeclaredIn, visitMentions } from '../syntax.js';
import type { Context } from '../../../read/context.js';

export interface SqlCall {
  readonly node: TS.CallExpression;
  readonly method: string;
  readonly argument: TS.Expression;
}

const METHOD = /\b(query|stream|run|exec)\b/g;
const OWNERS = /\/runtime\/src\/(api\/(core-)?database|provider\/client)\.(d\.)?ts$/;

/** The calls that run raw SQL on a database or a provider's client. Methods of other libraries share their names. */
export function findCalls({ ts, checker }: Context, file: TS.SourceFile): SqlCall[] {
  const calls: SqlCall[] = [];
  visitMentions(ts, file, METHOD, (node) => {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return;
    const [method, argument] = [node.expression.name.text, node.arguments[0]];
    if (!argument || method.match(METHOD)?.[0] !== method) return;
    const receiver = checker.getNonNullableType(checker.getTypeAtLocation(node.expression.expression));
    if (isDeclaredIn(checker.getApparentType(receiver).getProperty(method), OWNERS))
      calls.push({ node, method, argument });
  });
  return calls;
}
