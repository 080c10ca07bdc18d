import type TS from 'typescript';
import { GENERATED_MARK } from '../../../emit/generated-file.js';
import { generatedNames } from '../../../naming.js';
import { entriesOf, evaluate } from '../../../read/constants.js';
import { unwrapped, type Context } from '../../../read/context.js';
import { constInitializer, resolvedSymbol } from '../../../read/decorators.js';
import type { Schema } from '../../../schema.js';
import { isDeclaredIn } from '../syntax.js';
import { classValue, type GeneratedValue } from './generated-values.js';

/** The expression that gives a value, or the part of a generated class that it is. */
export type Definition = TS.Expression | GeneratedValue;

const ASSIGNED_PROPERTY = /(?:\.\s*#?([\w$]+)|\[['"]([^'"]+)['"]\])\s*(?:\+|\?\?|\|\||&&)?=(?![=>])/g;
const ATTRIBUTES = /\/runtime\/src\/query\/attributes\.(d\.)?ts$/;
// Ends constants that are defined by each other.
const MAX_DEPTH = 100;

export function isGenerated(definition: Definition): definition is GeneratedValue {
  return 'member' in definition;
}

/**
 * Follows names to what they stand for. Unlike a model's options, which are read once as classes load, a statement's
 * parts may change while the program runs. So a property counts only if no code assigns to one of its name.
 */
export class Definitions {
  readonly #context: Context;
  readonly #files: readonly TS.SourceFile[];
  readonly #schemas: ReadonlyMap<string, Schema>;
  readonly #classes = new Map<Schema, GeneratedValue>();
  #assigned: ReadonlySet<string | undefined> | undefined;

  constructor(context: Context, files: readonly TS.SourceFile[], schemas: readonly Schema[]) {
    this.#context = context;
    this.#files = files;
    this.#schemas = new Map(schemas.map((schema) => [generatedNames(schema).wrapper, schema]));
  }

  /** An expression that cannot be followed is its own definition. */
  of(expression: TS.Expression, depth = 0): Definition {
    const node = unwrapped(this.#context.ts, expression);
    return (depth < MAX_DEPTH && this.#follow(node, depth + 1)) || node;
  }

  #follow(node: TS.Expression, depth: number): Definition | undefined {
    const { ts, checker } = this.#context;
    if (ts.isCallExpression(node)) return this.#aliasMadeBy(node, depth);
    if (ts.isElementAccessExpression(node)) {
      const key = evaluate(this.#context, node.argumentExpression);
      return typeof key === 'string' ? this.#member(node.expression, key, depth) : undefined;
    }
    const isAccess = ts.isPropertyAccessExpression(node);
    if (!isAccess && !ts.isIdentifier(node)) return undefined;
    const member = isAccess && this.#member(node.expression, node.name.text, depth);
    if (member) return member;

    const symbol = resolvedSymbol(ts, checker, node);
    const declaration = symbol?.valueDeclaration;
    if (!declaration) return undefined;
    if (ts.isClassDeclaration(declaration)) return this.#class(declaration, depth);
    if (ts.isBindingElement(declaration)) return this.#destructured(declaration, depth);
    const isFixedField =
      ts.isPropertyDeclaration(declaration) &&
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly &&
      !this.#isAssigned(declaration.name.getText().replace('#', ''));
    const initializer = isFixedField ? declaration.initializer : constInitializer(ts, symbol);
    return initializer && this.of(initializer, depth);
  }

  #member(owner: TS.Expression, key: string, depth: number): Definition | undefined {
    return this.#memberOf(this.of(owner, depth), key, depth);
  }

  #memberOf(owner: Definition | undefined, key: string, depth: number): Definition | undefined {
    if (!owner || isGenerated(owner)) return owner?.member(key);
    if (!this.#context.ts.isObjectLiteralExpression(owner) || this.#isAssigned(key)) return undefined;
    const entry = entriesOf(this.#context, owner)?.get(key);
    return entry && this.of(entry.value, depth);
  }

  #destructured(element: TS.BindingElement, depth: number): Definition | undefined {
    const { ts } = this.#context;
    const { parent: pattern, propertyName: key = element.name } = element;
    if (!ts.isObjectBindingPattern(pattern) || element.dotDotDotToken || !ts.isIdentifier(key))
      return undefined;
    const outer = pattern.parent;
    if (ts.isBindingElement(outer)) return this.#memberOf(this.#destructured(outer, depth), key.text, depth);
    const isConstant = ts.isVariableDeclaration(outer) && outer.parent.flags & ts.NodeFlags.Const;
    return isConstant && outer.initializer ? this.#member(outer.initializer, key.text, depth) : undefined;
  }

  #class(declaration: TS.ClassDeclaration, depth: number): Definition | undefined {
    const { ts } = this.#context;
    if (declaration.getSourceFile().text.startsWith(GENERATED_MARK)) {
      const schema = this.#schemas.get(declaration.name!.text);
      if (schema && !this.#classes.has(schema)) this.#classes.set(schema, classValue(schema));
      return schema && this.#classes.get(schema);
    }
    const base = declaration.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
    const inherited = base?.types[0] && this.of(base.types[0].expression, depth);
    return inherited && isGenerated(inherited) ? inherited : undefined;
  }

  #aliasMadeBy(
    { expression, arguments: [entity, name] }: TS.CallExpression,
    depth: number,
  ): Definition | undefined {
    const { ts, checker } = this.#context;
    const callee = entity && name && resolvedSymbol(ts, checker, expression);
    if (callee?.name !== 'alias' || !isDeclaredIn(callee, ATTRIBUTES)) return undefined;
    const [original, alias] = [this.of(entity!, depth), evaluate(this.#context, name!)];
    const schema = isGenerated(original) ? original.schema : undefined;
    return schema && typeof alias === 'string' ? classValue(schema, alias) : undefined;
  }

  #isAssigned(property: string): boolean {
    this.#assigned ??= new Set(
      this.#files.flatMap(({ text }) =>
        Array.from(text.matchAll(ASSIGNED_PROPERTY), (one) => one[1] ?? one[2]),
      ),
    );
    return this.#assigned.has(property);
  }
}
