// Works out the SQL that an expression gives, with the place in the source of each part.
import type TS from 'typescript';
import type { SourceRange } from '../../../diagnostics.js';
import type { Piece, Text } from '../../../model.js';
import { evaluate } from '../../../read/constants.js';
import { rangeOf, type Context } from '../../../read/context.js';
import { resolvedSymbol } from '../../../read/decorators.js';
import type { Schema } from '../../../schema.js';
import { isDeclaredIn } from '../syntax.js';
import { Definitions, isGenerated } from './definitions.js';
import { bindingOf } from './parameters.js';

export interface ConstantSql {
  readonly sql: Text;
  /** Otherwise `UNKNOWN` stands for each part that only the running program knows. */
  readonly isComplete: boolean;
  /** For a `sql` template: its bound values, each of which is a `?` in the text. */
  readonly bound: readonly BoundValue[] | undefined;
}

interface BoundValue {
  readonly at: SourceRange;
  readonly isList: boolean;
}

/** SQL takes it for a letter, so a name that is partly unknown stays one token. */
export const UNKNOWN = '\ufffd';
const SQL_TAG = /\/runtime\/src\/query\/sql-template\.(d\.)?ts$/;

export class ConstantSqlReader {
  readonly #context: Context;
  readonly #definitions: Definitions;
  #value = '';
  #pieces: Piece[] = [];
  #bound: BoundValue[] = [];
  /** The templates and sums that are being read, one of which a circular constant leads back to. */
  readonly #open = new Set<TS.Node>();

  constructor(context: Context, files: readonly TS.SourceFile[], schemas: readonly Schema[]) {
    this.#context = context;
    this.#definitions = new Definitions(context, files, schemas);
  }

  read(expression: TS.Expression): ConstantSql {
    [this.#value, this.#pieces, this.#bound] = ['', [], []];
    const isTemplate = this.#addSqlTemplate(expression);
    if (!isTemplate) this.#addText(expression);
    return {
      sql: { value: this.#value, at: rangeOf(expression), pieces: this.#pieces },
      isComplete: !this.#value.includes(UNKNOWN),
      bound: isTemplate ? this.#bound : undefined,
    };
  }

  #addText(expression: TS.Expression): void {
    const { ts, checker } = this.#context;
    const node = this.#definitions.of(expression);
    if (isGenerated(node)) return this.#add(node.text ?? UNKNOWN, expression);
    if (this.#open.has(node)) return this.#add(UNKNOWN, expression);
    if (ts.isStringLiteral(node)) return this.#addLiteral(node);
    if (ts.isTemplateLiteral(node)) return this.#addTemplate(node, (part) => this.#addText(part));

    const value = evaluate(this.#context, node);
    if (typeof value === 'number' || typeof value === 'bigint') return this.#add(String(value), expression);
    if (isSum(ts, node)) {
      this.#open.add(node);
      for (const term of this.#termsOf(node)) this.#addText(term);
      return void this.#open.delete(node);
    }
    // Enum members, and constants from declaration files, hold their value in their type.
    const type = checker.getTypeAtLocation(node);
    this.#add(type.isStringLiteral() ? type.value : UNKNOWN, expression);
  }

  // In a loop, because a long concatenation is a tree too deep for calls. A sum of numbers stays one term.
  #termsOf(sum: TS.BinaryExpression): TS.Expression[] {
    const { ts } = this.#context;
    const terms = [sum.right];
    let rest = sum.left;
    for (; isSum(ts, rest) && ts.isStringLiteralLike(rest.right); rest = rest.left) terms.push(rest.right);
    return [rest, ...terms.reverse()];
  }

  /** Says whether the expression is a `sql` template. If not, it adds nothing. */
  #addSqlTemplate(expression: TS.Expression): boolean {
    const { ts, checker } = this.#context;
    const node = this.#definitions.of(expression);
    if (isGenerated(node) || !ts.isTaggedTemplateExpression(node) || this.#open.has(node.template))
      return false;
    if (!isDeclaredIn(resolvedSymbol(ts, checker, node.tag), SQL_TAG)) return false;
    const start = this.#value.length;
    this.#addTemplate(node.template, (part, after) => this.#embed(part, after));
    // As at run time, a closing comment must not swallow what follows the fragment.
    if (this.#value.includes('--', start)) this.#add('\n', expression);
    return true;
  }

  #embed(expression: TS.Expression, after: string): void {
    if (this.#addSqlTemplate(expression)) return;
    const definition = this.#definitions.of(expression);
    if (isGenerated(definition) && definition.embedded) return this.#add(definition.embedded, expression);
    const binding = bindingOf(this.#context, expression);
    if (!binding) return this.#add(UNKNOWN, expression);
    const isList = binding === 'list';
    const needsBrackets = isList && !(/\(\s*$/.test(this.#value.slice(-80)) && /^\s*\)/.test(after));
    this.#bound.push({ at: rangeOf(expression), isList });
    this.#add(needsBrackets ? '(?)' : '?', expression);
  }

  #addTemplate(template: TS.TemplateLiteral, addPart: (part: TS.Expression, after: string) => void): void {
    if (!this.#context.ts.isTemplateExpression(template)) return this.#addLiteral(template);
    this.#open.add(template);
    this.#addLiteral(template.head);
    for (const { expression, literal } of template.templateSpans) {
      addPart(expression, literal.text);
      this.#addLiteral(literal);
    }
    this.#open.delete(template);
  }

  #addLiteral(literal: TS.LiteralLikeNode): void {
    const { file, start } = rangeOf(literal);
    const raw = literal
      .getText()
      .slice(1)
      .replace(/(\$\{|.)$/, '');
    const at = { file, start: start + 1, length: raw.length };
    this.#pieces.push({ offset: this.#value.length, raw, at });
    this.#value += literal.text;
  }

  /** Text that is not spelt out in the source. An error in it points at `source`. */
  #add(text: string, source: TS.Expression): void {
    this.#pieces.push({ offset: this.#value.length, raw: '', at: rangeOf(source) });
    this.#value += text;
  }
}

export function isSum(ts: typeof TS, node: TS.Node): node is TS.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken;
}

/** One statement of a script. */
export function sliceText({ value, at, pieces = [] }: Text, start: number, end: number): Text {
  // Only its own pieces, or a long script would be copied for each of its statements.
  const first = pieces.findLastIndex(({ offset }) => offset <= start);
  const own = pieces.filter(({ offset }, index) => index >= first && offset < end);
  return {
    value: value.slice(start, end),
    at,
    pieces: own.map((piece) => ({ ...piece, offset: piece.offset - start })),
  };
}
