import type TS from 'typescript';
import type { ModelClass } from '../model.js';
import { classId, docOf, rangeOf, type Context } from './context.js';
import { allDecorators, recognise, type DecoratorUse } from './decorators.js';
import { readEntityOptions } from './entity.js';
import { readFields } from './fields.js';
import { inheritanceChain } from './members.js';
import { OptionReader } from './options.js';
import { readParameters } from './parameters.js';

const KINDS: Partial<Record<string, ModelClass['kind']>> = { Entity: 'table', View: 'view', Query: 'query' };

/** Finds the model classes of some files, and turns their syntax into plain data. */
export function readModel(context: Context, files: readonly TS.SourceFile[]): ModelClass[] {
  const { ts, program, report } = context;
  const marked = new Map<TS.ClassDeclaration, DecoratorUse>();
  const withFields = new Set<TS.ClassLikeDeclaration>();

  for (const use of files.flatMap((file) => decoratorsIn(context, file))) {
    const { parent } = use.node;
    const at = rangeOf(use.node);
    if (!use.name)
      report(
        'notConstant',
        at,
        'This decorator is made by code that the compiler does not run. Use the Rowlens decorator itself.',
      );
    else if (!KINDS[use.name]) {
      if (ts.isClassElement(parent) && !(ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Static))
        withFields.add(parent.parent as TS.ClassLikeDeclaration);
      else report('badClass', at, `@${use.name} belongs on an instance field.`);
    } else if (!ts.isClassDeclaration(parent) || !parent.name)
      report('badClass', at, `@${use.name} belongs on a class declaration with a name.`);
    else if (marked.has(parent))
      report(
        'badClass',
        at,
        `${parent.name.text} already has @${marked.get(parent)!.name}. Remove one of the two.`,
      );
    else marked.set(parent, use);
  }

  const { strict = Number.parseInt(ts.version) >= 6, strictNullChecks = strict } =
    program.getCompilerOptions();
  if (!strictNullChecks && marked.size > 0) {
    const message =
      'Rowlens needs strictNullChecks to tell which columns may be NULL. Set "strict": true in tsconfig.json.';
    report('project', rangeOf([...marked.values()][0]!.node), message);
  }

  const model = [...marked].map(([declaration, use]) => {
    const classes = inheritanceChain(context, declaration);
    for (const node of classes) withFields.delete(node);
    return readClass(context, classes, use);
  });
  for (const node of withFields) {
    if (!node.name || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract) continue;
    const message = `${node.name.text} has Rowlens decorators on its fields but none on the class. Add @Entity, or make it abstract if it is only a base.`;
    report('badClass', rangeOf(node.name), message);
  }
  return model;
}

// A file that cannot be understood must fail the build, or its classes would seem to have been deleted.
function decoratorsIn({ ts, program, checker, report }: Context, file: TS.SourceFile): DecoratorUse[] {
  const decorators = allDecorators(ts, file);
  const uses = decorators.flatMap((node) => recognise(ts, checker, node) ?? []);
  const specifier = file.statements
    .filter(ts.isImportDeclaration)
    .map(({ moduleSpecifier }) => moduleSpecifier)
    .find((node) => ts.isStringLiteral(node) && node.text === 'rowlens');
  if (specifier && decorators.length > 0 && !checker.getSymbolAtLocation(specifier)) {
    const message = `The types of rowlens cannot be found. Install it, and set "moduleResolution" to "nodenext" or "bundler".`;
    report('project', rangeOf(specifier), message);
  }
  // By its text, because the syntax error may be in the import itself.
  const mayHoldModel =
    uses.length > 0 || (/\browlens\b/.test(file.text) && /@(Entity|View|Query)\b/.test(file.text));
  const [error] = mayHoldModel ? program.getSyntacticDiagnostics(file) : [];
  if (error) {
    const message = `The model cannot be read until this syntax error is mended: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
    report('project', { file: file.fileName, start: error.start, length: error.length }, message);
  }
  return uses;
}

function readClass(
  context: Context,
  classes: readonly TS.ClassLikeDeclaration[],
  use: DecoratorUse,
): ModelClass {
  const declaration = classes.at(-1)!;
  const name = { value: declaration.name!.text, at: rangeOf(declaration.name!) };
  const kind = KINDS[use.name!]!;
  if (declaration.typeParameters?.some((parameter) => !parameter.default)) {
    const message = `${name.value} has a type parameter, which nothing would fill in. Move @${use.name} to a subclass that gives it.`;
    context.report('badClass', name.at, message);
  }
  const options = new OptionReader(context, name.value, use.call?.arguments[0]);
  const { fields, links } = readFields(context, kind, classes);
  const base = { id: classId(declaration), name, doc: docOf(context, declaration), fields };
  if (kind !== 'table') options.require('sql', rangeOf(use.node));
  const result: ModelClass =
    kind === 'table'
      ? { ...base, kind, links, ...readEntityOptions(context, options) }
      : {
          ...base,
          kind,
          sql: options.text('sql'),
          sqlName: kind === 'view' ? options.text('name') : undefined,
          parameters: readParameters(context, name.value, use.call?.typeArguments?.[0]),
        };
  options.finish(`@${use.name}`);
  return result;
}
