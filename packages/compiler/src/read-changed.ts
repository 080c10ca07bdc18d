// Reading the model is most of a build's work, and a watcher need not repeat it all. The classes of a file can change
// only with that file, with one that it imports at any depth, or with one that declares something global.
import type TS from 'typescript';
import type { ModelClass } from './model.js';
import { classId, type Context } from './read/context.js';
import { findDecorators } from './read/decorators.js';
import { readModel } from './read/index.js';

interface FileReading {
  readonly imports: readonly TS.SourceFile[];
  /** Undefined for a file that was not searched. */
  readonly classes: readonly ModelClass[] | undefined;
  /** It has a class that is an error unless a model class extends it, so it must be read with its importers. */
  readonly hasBase: boolean;
}

/** What was read from each file of a program. A file that has not changed must be the same object in the next. */
export type Reading = ReadonlyMap<TS.SourceFile, FileReading>;

/** Reads the classes of `searched`, but takes from `earlier` those that cannot have changed. It must have had no errors. */
export function readChanged(
  context: Context,
  searched: readonly TS.SourceFile[],
  earlier?: Reading,
): Reading {
  const imports = new Map(context.program.getSourceFiles().map((file) => [file, importsOf(context, file)]));
  const affected = earlier && findAffected(context.ts, imports, earlier);
  const kept = (file: TS.SourceFile): FileReading | undefined =>
    affected && !affected.has(file) ? earlier.get(file) : undefined;

  const unread = searched.filter((file) => !kept(file)?.classes);
  const found = new Map<string, ModelClass[]>(unread.map(({ fileName }) => [fileName, []]));
  for (const model of readModel(context, unread)) found.get(model.name.at.file)!.push(model);

  const isSearched = new Set(searched);
  return new Map(
    [...imports].map(([file, imported]) => {
      const classes = found.get(file.fileName);
      const hasBase = !!classes && hasConcreteBase(context, file, classes);
      return [file, !classes && isSearched.has(file) ? kept(file)! : { imports: imported, classes, hasBase }];
    }),
  );
}

export function classesOf(reading: Reading): ModelClass[] {
  return [...reading.values()].flatMap(({ classes = [] }) => classes);
}

/** The files that may read differently from last time, or undefined if any may. */
function findAffected(
  ts: typeof TS,
  imports: ReadonlyMap<TS.SourceFile, readonly TS.SourceFile[]>,
  earlier: Reading,
): Set<TS.SourceFile> | undefined {
  const affected = new Set<TS.SourceFile>();
  const importers = new Map([...imports.keys()].map((file) => [file, [] as TS.SourceFile[]]));
  for (const [file, imported] of imports) {
    const before = earlier.get(file);
    const isSame =
      before?.imports.length === imported.length && imported.every((one, at) => one === before.imports[at]);
    if (!isSame || before.hasBase) affected.add(file);
    for (const other of imported) importers.get(other)?.push(file);
  }
  for (const file of affected) for (const importer of importers.get(file)!) affected.add(importer);

  const gone = [...earlier.keys()].filter((file) => !imports.has(file));
  return [...affected, ...gone].some((file) => declaresGlobals(ts, file)) ? undefined : affected;
}

function importsOf({ checker }: Context, file: TS.SourceFile): TS.SourceFile[] {
  // TypeScript's own list, which has the specifiers of `import()` types too.
  const { imports } = file as TS.SourceFile & { imports: readonly TS.StringLiteralLike[] };
  return imports.flatMap(
    (specifier) =>
      checker.getSymbolAtLocation(specifier)?.declarations?.map((node) => node.getSourceFile()) ?? [],
  );
}

function declaresGlobals(ts: typeof TS, file: TS.SourceFile): boolean {
  const reachesOut = (node: TS.Statement): boolean =>
    ts.isNamespaceExportDeclaration(node) ||
    (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'));
  return !ts.isExternalModule(file) || file.statements.some(reachesOut);
}

function hasConcreteBase(
  { ts, checker }: Context,
  file: TS.SourceFile,
  classes: readonly ModelClass[],
): boolean {
  // Most files hold no class but their model's, and need no second search.
  if (file.text.split(/\bclass\b/).length - 1 <= classes.length) return false;
  return findDecorators(ts, checker, file).some((decorator) => {
    const owner = ts.findAncestor(decorator, ts.isClassLike);
    if (!owner || ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Abstract) return false;
    return !classes.some(({ id }) => id === classId(owner));
  });
}
