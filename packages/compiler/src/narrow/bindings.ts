import type * as ts from 'typescript';
import type { TypeScript } from '../project/load-typescript.js';
import { isAssigned, withoutWrappers } from './syntax.js';

export type KnownFunction = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration;

/** What the names of one file stand for. It asks the checker about scopes, and never about types. */
export class Bindings {
  readonly #ts: TypeScript;
  readonly #checker: ts.TypeChecker;
  readonly #file: ts.SourceFile;
  readonly #exportsAreWritable: boolean;
  readonly #byText = new Map<string, ts.Identifier[]>();

  /** `exportsAreWritable` is for CommonJS, where a file calls its own exported constants through `exports`. */
  constructor(ts: TypeScript, checker: ts.TypeChecker, file: ts.SourceFile, exportsAreWritable: boolean) {
    this.#ts = ts;
    this.#checker = checker;
    this.#file = file;
    this.#exportsAreWritable = exportsAreWritable;
    this.#collect(file);
  }

  /** `eval` can use and assign any variable in sight. */
  get hasEval(): boolean {
    return this.#byText.has('eval');
  }

  usesArguments({ pos, end }: KnownFunction): boolean {
    return this.#byText.get('arguments')?.some((name) => name.pos >= pos && name.end <= end) ?? false;
  }

  /** Every other mention of the variable that `declared` names. Undefined if a mention could be missed. */
  referencesTo(declared: ts.Identifier): ts.Identifier[] | undefined {
    const symbol = this.#resolve(declared);
    if (!symbol?.declarations?.includes(declared.parent as ts.Declaration)) return undefined;
    return this.#byText
      .get(declared.text)!
      .filter((name) => name !== declared && this.#resolve(name) === symbol);
  }

  /** The function that an expression gives every time, if it is in this file. */
  functionOf(expression: ts.Expression, seen: readonly ts.Node[] = []): KnownFunction | undefined {
    const ts = this.#ts;
    const node = withoutWrappers(ts, expression);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return node;
    if (!ts.isIdentifier(node) || seen.includes(node)) return undefined;

    const symbol = this.#resolve(node);
    const declarations = (symbol && this.#checker.getExportSymbolOfSymbol(symbol).declarations) ?? [];
    const [declaration, another] = declarations.filter((one) => !ts.isFunctionDeclaration(one) || one.body);
    if (!declaration || another || declaration.getSourceFile() !== this.#file) return undefined;
    if (this.#byText.get(node.text)!.some((name) => isAssigned(ts, name) && this.#resolve(name) === symbol))
      return undefined;
    if (ts.isFunctionDeclaration(declaration) || ts.isFunctionExpression(declaration))
      return this.#isProperty(declaration, false) ? undefined : declaration;
    if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return undefined;
    const isConstant = (declaration.parent.flags & ts.NodeFlags.BlockScoped) === ts.NodeFlags.Const;
    if (!isConstant || this.#isProperty(declaration, this.#exportsAreWritable)) return undefined;
    return this.functionOf(declaration.initializer, [...seen, node]);
  }

  /** Whether the compiled code may reach it as the property of a namespace or of `exports`, which anyone can set. */
  #isProperty(declaration: ts.Declaration, inModuleToo: boolean): boolean {
    const ts = this.#ts;
    if (!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export)) return false;
    return inModuleToo || ts.findAncestor(declaration, ts.isModuleBlock) !== undefined;
  }

  #resolve(name: ts.Identifier): ts.Symbol | undefined {
    const { Value, ExportValue, Alias } = this.#ts.SymbolFlags;
    return this.#checker.resolveName(name.text, name, Value | ExportValue | Alias, false);
  }

  // Errs towards too many: an identifier that is no reference counts as a use that nothing is known about.
  #collect(node: ts.Node): void {
    const ts = this.#ts;
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    if (!ts.isIdentifier(node)) return void ts.forEachChild(node, (child) => this.#collect(child));
    const { parent } = node;
    const isMember =
      ts.isPropertyAccessExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isClassElement(parent) ||
      ts.isJsxAttribute(parent);
    if (isMember ? parent.name === node : ts.isBindingElement(parent) && parent.propertyName === node) return;
    const known = this.#byText.get(node.text);
    if (known) known.push(node);
    else this.#byText.set(node.text, [node]);
  }
}
