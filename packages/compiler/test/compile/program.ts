// Real TypeScript programs over files held in memory, which import the built `rowlens` package.
import path from 'node:path';
import ts from 'typescript';
import { compile } from '../../../../dist/esm/compiler/src/index.js';

export const ROOT = path.join(import.meta.dirname, 'project').replaceAll(path.sep, '/');
export const OUT_DIR = `${ROOT}/generated`;
export const IMPORTS =
  "import { Attribute, Entity, Ignore, Query, Relationship, View, type Codec, type Int, type SqlValue } from 'rowlens';\n";

const DEFAULTS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2022.d.ts', 'lib.esnext.disposable.d.ts'],
  types: [],
  skipLibCheck: true,
};
const parsed = new Map();

/** `files` maps names below ROOT to their text. */
export function programOf(files, compilerOptions = {}) {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.posix.resolve(ROOT, name), text]));
  const options = { ...DEFAULTS, ...compilerOptions };
  const disk = ts.createCompilerHost(options);
  const host = {
    ...disk,
    fileExists: (name) => texts.has(name) || disk.fileExists(name),
    readFile: (name) => texts.get(name) ?? disk.readFile(name),
    directoryExists: (name) =>
      [...texts.keys()].some((file) => file.startsWith(`${name}/`)) || ts.sys.directoryExists(name),
    getSourceFile(name, language) {
      if (texts.has(name)) return ts.createSourceFile(name, texts.get(name), language);
      if (!parsed.has(name)) parsed.set(name, disk.getSourceFile(name, language));
      return parsed.get(name);
    },
  };
  return ts.createProgram(
    [...texts.keys()].filter((name) => name.endsWith('.ts')),
    options,
    host,
  );
}

/** Compiles a model: the body of model.ts, or several files. */
export function build(model, { compilerOptions, ...options } = {}) {
  const sources = typeof model === 'string' ? { 'model.ts': IMPORTS + model } : model;
  const result = compile(ts, programOf(sources, compilerOptions), { outDir: OUT_DIR, ...options });
  const generated = Object.fromEntries(result.files.map((file) => [path.basename(file.path), file.text]));
  return { ...result, sources, generated };
}

/** The same, for a model that must be right. */
export function generate(model, options) {
  const result = build(model, options);
  if (result.diagnostics.length > 0)
    throw new Error(result.diagnostics.map(({ message }) => message).join('\n'));
  return result;
}

export function typeErrors({ sources, files }, compilerOptions, extraFiles = {}) {
  const all = {
    ...sources,
    ...extraFiles,
    ...Object.fromEntries(files.map((file) => [file.path, file.text])),
  };
  return programErrors(
    programOf(all, compilerOptions),
    (name) => name.startsWith(OUT_DIR) || path.basename(name) in extraFiles,
  );
}

function programErrors(program, isWanted) {
  return program
    .getSourceFiles()
    .filter(({ fileName }) => isWanted(fileName))
    .flatMap((file) => ts.getPreEmitDiagnostics(program, file))
    .map(
      ({ file, messageText }) =>
        `${path.basename(file?.fileName ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    );
}
