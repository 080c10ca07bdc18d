import type TS from 'typescript';
import type { Field, ForeignKey, ForeignKeyRules, Link, Member, ModelClass, Text } from '../model.js';
import { readAuto } from './auto.js';
import { evaluate, NOT_CONSTANT } from './constants.js';
import { classId, docOf, rangeOf, type Context } from './context.js';
import { recognise, type DecoratorUse } from './decorators.js';
import { readFieldType, type TypedField } from './field-type.js';
import { classMembersOf, methodMessage, typeOfMember, type MemberSyntax } from './members.js';
import { OptionReader } from './options.js';
import { isNullable } from './types.js';

export const CONFLICT_RULES = ['rollback', 'abort', 'fail', 'ignore', 'replace'];
export const COLLATIONS = ['binary', 'nocase', 'rtrim'];
const ACTIONS = ['cascade', 'restrict', 'set null', 'set default', 'no action'];
/** The options of `@Attribute` that `readTableColumn` reads. */
const TABLE_OPTIONS = [
  'sqlType',
  'primaryKey',
  'autoIncrement',
  'unique',
  'onConflict',
  'index',
  'check',
  'collate',
  'defaultSql',
  'generated',
  'stored',
  'renamedFrom',
  'auto',
  'lazy',
];

/** `classes` is the lineage, which ends with the model class. */
export function readFields(
  context: Context,
  kind: ModelClass['kind'],
  classes: readonly TS.ClassLikeDeclaration[],
): { fields: Field[]; links: Link[] } {
  const { checker, report } = context;
  const className = classes.at(-1)!.name!;
  const owner = checker.getSymbolAtLocation(className)!;
  const instance = checker.getDeclaredTypeOfSymbol(owner);
  const fields: Field[] = [];
  const links: Link[] = [];

  for (const syntax of classMembersOf(context, className.text, classes)) {
    const { name, node, decorators } = syntax;
    const label = `${className.text}.${name}`;
    const at = rangeOf(node.name);
    const type = typeOfMember(context, instance, syntax);
    if (type.getCallSignatures().length > 0) {
      report('notAField', at, methodMessage(label));
      continue;
    }
    const isOwn = (use: DecoratorUse | undefined): boolean => use?.node.parent.parent === classes.at(-1);
    if (kind !== 'table' && isOwn(decorators.Relationship)) {
      report(
        'badLink',
        at,
        `${label} has @Relationship, which only an @Entity can have. Join in the SQL instead.`,
      );
      continue;
    }

    const typed = { label, name, owner, type, at };
    const options = new OptionReader(context, label, decorators.Attribute?.call?.arguments[0]);
    const member = {
      name: { value: name, at },
      doc: docOf(context, node),
      remoteName: options.text('remoteName'),
    };
    const target = linkTarget(context, type);
    if (target && decorators.Relationship) {
      // A view or a query that extends an entity has its columns, and none of its links.
      if (kind !== 'table') continue;
      options.finish('@Attribute on a link');
      const link = readLink(context, syntax, typed, member, target);
      if (link) links.push(link);
    } else if (target && isEntity(context, target.declaration) && !options.node('codec')) {
      report(
        'badLink',
        at,
        `${label} is typed as an entity. Add @Relationship to make it a link, or mark it @Ignore.`,
      );
    } else {
      const field = readColumn(context, typed, member, options);
      fields.push(kind === 'table' ? readTableColumn(context, syntax, typed, field, options) : field);
      if (kind !== 'table' && !isOwn(decorators.Attribute)) options.ignore(TABLE_OPTIONS);
      options.finish(kind === 'table' ? '@Attribute' : `@Attribute in a ${kind}`);
    }
  }
  return { fields, links };
}

export function readForeignKeyRules(options: OptionReader): ForeignKeyRules {
  return {
    onDelete: options.oneOf('onDelete', ACTIONS),
    onUpdate: options.oneOf('onUpdate', ACTIONS),
    deferred: options.flag('deferred'),
  };
}

function readColumn(context: Context, typed: TypedField, member: Member, options: OptionReader): Field {
  const sqlName = options.text('name');
  const type = readFieldType(context, typed, options.node('codec'));
  const date = options.oneOf('date', ['milliseconds', 'seconds', 'iso', 'sql', 'day']);
  if (date && type.kind !== 'date' && !type.broken) {
    const message = `${typed.label} has the option date, which is for a Date field with no codec. Remove it.`;
    context.report('badOption', rangeOf(options.node('date')!), message);
  }
  return {
    ...member,
    sqlName,
    type: { ...type, date: date === 'milliseconds' ? undefined : date },
    renamedFrom: [],
  };
}

function readTableColumn(
  context: Context,
  syntax: MemberSyntax,
  typed: TypedField,
  field: Field,
  options: OptionReader,
): Field {
  const { label } = typed;
  const auto = readAuto(context, typed, options);
  const index = options.flag('index');
  return {
    ...field,
    sqlType: options.text('sqlType'),
    primaryKey: options.flag('primaryKey'),
    autoIncrement: options.flag('autoIncrement'),
    unique: options.flag('unique'),
    onConflict: options.oneOf('onConflict', CONFLICT_RULES),
    check: options.text('check'),
    collate: options.oneOf('collate', COLLATIONS),
    defaultSql: options.text('defaultSql'),
    generated: options.text('generated'),
    stored: options.flag('stored'),
    renamedFrom: options.textOrTexts('renamedFrom'),
    auto,
    lazy: options.flag('lazy'),
    index,
    // `auto` supplies the value, so `createdAt = new Date()` beside it is harmless.
    initial: auto || field.type.broken ? undefined : readInitial(context, label, syntax.initializer),
    foreignKey: readForeignKey(context, syntax, label, field.name, index),
  };
}

function readInitial(context: Context, label: string, node: TS.Expression | undefined): Field['initial'] {
  if (!node) return undefined;
  const value = evaluate(context, node);
  if (value !== NOT_CONSTANT) return value == null ? undefined : { value, at: rangeOf(node) };
  const message = `The initialiser of ${label} becomes its DEFAULT and never runs, so it must be constant. For a value that differs from row to row, use the option auto or defaultSql.`;
  context.report('notConstant', rangeOf(node), message);
  return undefined;
}

function readForeignKey(
  context: Context,
  { decorators }: MemberSyntax,
  label: string,
  name: Text,
  index: boolean | undefined,
): ForeignKey | undefined {
  if (!decorators.Relationship) return undefined;
  const options = new OptionReader(context, label, decorators.Relationship.call?.arguments[0]);
  if (options.readable && !options.node('table')) {
    const message = `${label} has @Relationship with no table. For a foreign key, add table: () => Person. For a link, type the field as an entity or an array of one.`;
    context.report('badForeignKey', name.at, message);
    return undefined;
  }
  const table = options.classReference('table');
  const key = options.text('key');
  const rules = readForeignKeyRules(options);
  options.finish('@Relationship on a foreign key');
  return table && { at: name.at, fields: [name], table, keys: key && [key], index, ...rules };
}

interface LinkTarget {
  readonly declaration: TS.ClassDeclaration;
  readonly many: boolean;
}

function linkTarget({ ts, checker }: Context, declared: TS.Type): LinkTarget | undefined {
  const type = declared.isUnion() ? checker.getNonNullableType(declared) : declared;
  const many = checker.isArrayType(type);
  const item = many ? checker.getTypeArguments(type as TS.TypeReference)[0] : type;
  const symbol = item?.getSymbol();
  const declaration =
    symbol && symbol.flags & ts.SymbolFlags.Class
      ? symbol.declarations?.find(ts.isClassDeclaration)
      : undefined;
  return declaration && { declaration, many };
}

function isEntity({ ts, checker }: Context, declaration: TS.ClassDeclaration): boolean {
  return !!ts.getDecorators(declaration)?.some((node) => recognise(ts, checker, node)?.name === 'Entity');
}

function readLink(
  context: Context,
  { decorators }: MemberSyntax,
  { label, type, at }: TypedField,
  member: Member,
  { declaration, many }: LinkTarget,
): Link | undefined {
  const options = new OptionReader(context, label, decorators.Relationship?.call?.arguments[0]);
  const target = { id: classId(declaration), name: declaration.name?.text ?? 'The class', at };
  const link = { ...member, target, many, nullable: isNullable(context, type) };
  const by = options.text('by');
  const through = options.classReference('through');
  options.finish('@Relationship on a link, which follows a foreign key that is a field of its own');
  const unreadable =
    !options.readable || (!by && options.node('by')) || (!through && options.node('through'));
  return unreadable ? undefined : { ...link, by, through };
}
