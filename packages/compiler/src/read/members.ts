// A class's instance fields, inherited ones first.
import type TS from 'typescript';
import { rangeOf, type Context } from './context.js';
import { recognise, type DecoratorName, type DecoratorUse } from './decorators.js';

export interface MemberSyntax {
  readonly name: string;
  /** The declaration in the most derived class. */
  readonly node: TS.PropertyDeclaration;
  /** A field that is declared again keeps the decorators, the type and the initialiser that it does not replace. */
  readonly decorators: Partial<Record<DecoratorName, DecoratorUse>>;
  readonly annotation: TS.TypeNode | undefined;
  readonly initializer: TS.Expression | undefined;
}

/** The classes that a class is made of, the furthest base first. */
export function inheritanceChain(
  context: Context,
  declaration: TS.ClassLikeDeclaration,
): TS.ClassLikeDeclaration[] {
  const { ts, checker, report } = context;
  const found: TS.ClassLikeDeclaration[] = [];
  const seen = new Set<TS.Node>();
  const visit = (node: TS.ClassLikeDeclaration): void => {
    if (seen.has(node)) return;
    seen.add(node);
    const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0];
    const type = base && checker.getTypeAtLocation(base);
    // A mixin's result is an intersection, with the class that it was given last.
    for (const part of !type ? [] : type.isIntersection() ? [...type.types].reverse() : [type]) {
      // The base of the class inside a mixin is whatever the mixin is given.
      if (ts.findAncestor(node, ts.isFunctionLike) && !part.getSymbol()?.declarations?.some(ts.isClassLike))
        continue;
      const baseClass = part.getSymbol()?.declarations?.find(ts.isClassLike);
      if (baseClass && !baseClass.getSourceFile().isDeclarationFile) visit(baseClass);
      else
        report(
          'badClass',
          rangeOf(base!),
          `${declaration.name?.text} extends ${base!.getText()}, whose source is not in this project, so its decorators and defaults cannot be read. Move that class here, or copy its fields.`,
        );
    }
    found.push(node);
  };
  visit(declaration);
  return found;
}

export function classMembersOf(
  context: Context,
  className: string,
  classes: readonly TS.ClassLikeDeclaration[],
): MemberSyntax[] {
  const { ts, checker, report } = context;
  const members = new Map<string, MemberSyntax>();

  for (const node of classes.flatMap((declaration) => [...declaration.members])) {
    if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Static) continue;
    if (ts.isConstructorDeclaration(node)) {
      const message = `${className} has a constructor, which would never run. Declare fields in the class body, with initialisers for their defaults.`;
      report('notAField', { ...rangeOf(node), length: 'constructor'.length }, message);
    }
    if (!node.name) continue;

    const name = 'text' in node.name && !ts.isPrivateIdentifier(node.name) ? node.name.text : undefined;
    const inherited = name === undefined ? undefined : members.get(name);
    const own: MemberSyntax['decorators'] = {};
    for (const decorator of (ts.canHaveDecorators(node) && ts.getDecorators(node)) || []) {
      const use = recognise(ts, checker, decorator);
      if (use?.name && own[use.name])
        report(
          'badOption',
          rangeOf(decorator),
          `${className}.${name} has @${use.name} twice. Merge their options.`,
        );
      else if (use?.name) own[use.name] = use;
    }

    const label = `${className}.${node.name.getText()}`;
    if (own.Ignore && (own.Attribute ?? own.Relationship))
      report(
        'badOption',
        rangeOf(own.Ignore.node),
        `${label} has @Ignore beside another decorator. Remove one of them.`,
      );
    if (ts.isPropertyDeclaration(node) && name !== undefined) {
      const kept =
        own.Attribute || own.Relationship
          ? { ...inherited?.decorators, Ignore: undefined }
          : inherited?.decorators;
      const initializer = node.initializer ?? inherited?.initializer;
      const annotation = node.type ?? inherited?.annotation;
      members.set(name, { name, node, decorators: { ...kept, ...own }, annotation, initializer });
    } else if (own.Ignore) continue;
    else if (ts.isPropertyDeclaration(node))
      report(
        'notAField',
        rangeOf(node.name),
        `${label} cannot be a column. Give it a plain name, or mark it @Ignore.`,
      );
    else report('notAField', rangeOf(node.name), methodMessage(label));
  }
  return [...members.values()].filter(({ decorators }) => !decorators.Ignore);
}

/** The type of a field of the class whose instances have the type `instance`. */
export function typeOfMember({ ts, checker }: Context, instance: TS.Type, member: MemberSyntax): TS.Type {
  const { name, node, annotation } = member;
  // Asking the model class, not the declaration, fills in the type arguments of a generic base.
  const symbol = checker.getPropertyOfType(instance, name);
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  if (node.type || !node.initializer || ts.isAssertionExpression(node.initializer)) return type;

  // `override visits = 5` has the type number, but means a new default for the base's Int.
  const inherited = annotation && checker.getTypeFromTypeNode(annotation);
  const parts = inherited?.isUnion() ? inherited.types : [inherited];
  const isScalar = type.flags & (ts.TypeFlags.NumberLike | ts.TypeFlags.StringLike);
  const isOpen = ts.TypeFlags.Instantiable | ts.TypeFlags.Unknown | ts.TypeFlags.Any;
  if (inherited && isScalar && !parts.some((part) => part!.flags & isOpen)) return inherited;
  // `readonly visits = 0` has the type 0, but means a number with a default.
  return type.isUnion() ? type : checker.getBaseTypeOfLiteralType(type);
}

export function methodMessage(label: string): string {
  return `${label} is code, but a model class only declares fields and is never run. Move it to a subclass of the generated wrapper.`;
}
