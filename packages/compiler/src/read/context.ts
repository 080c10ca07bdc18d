import type TS from 'typescript';
import type { SourceRange, Report } from '../diagnostics.js';

export interface Context {
  /** The host's instance: syntax kinds and flags differ between versions. */
  readonly ts: typeof TS;
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  readonly report: Report;
}

export function rangeOf(node: TS.Node): SourceRange {
  const file = node.getSourceFile();
  const start = node.getStart(file);
  return { file: file.fileName, start, length: node.end - start };
}

/** The lines of a declaration's doc comment. They come from the text, because tsc does not parse them. */
export function docOf({ ts }: Context, node: TS.Node): string[] {
  const { text } = node.getSourceFile();
  const afterDecorators = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.at(-1)?.end : undefined;
  const comment = [node.pos, afterDecorators]
    .flatMap((position) => (position === undefined ? [] : (ts.getLeadingCommentRanges(text, position) ?? [])))
    .findLast(({ pos }) => text.startsWith('/**', pos));
  const body =
    comment &&
    text
      .slice(comment.pos + 3, comment.end - 2)
      .replace(/^[ \t]*\* ?/gm, '')
      .trim();
  return body ? body.split(/\r\n?|\n/).map((line) => line.trimEnd()) : [];
}

/** An expression without the parentheses and assertions around it. */
export function unwrapped(ts: typeof TS, node: TS.Expression): TS.Expression {
  while (
    ts.isParenthesizedExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isTypeAssertionExpression(node)
  )
    node = node.expression;
  return node;
}

export function classId(declaration: TS.Node): string {
  return `${declaration.getSourceFile().fileName}:${declaration.pos}`;
}
