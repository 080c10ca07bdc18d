// Runs a project's TypeScript without building it. A plan needs the generated entities, and perhaps the steps.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { compileFunction } from 'node:vm';
import { internalEntry, mainEntry } from '@rowlens/runtime/tooling';
import { withSlashes, type Generation, type Project } from '../project/index.js';

type Exports = Record<string, unknown>;

/** With `generatedOnly`, whatever else is imported stays empty, so that none of the user's code runs. */
export function moduleLoader(
  project: Project,
  { files }: Generation,
  generatedOnly: boolean,
): (file: string) => Exports {
  const { ts } = project;
  const { options } = project.config!;
  const modules = new Map<string, { exports: Exports }>();
  const host = {
    fileExists: (file: string) => files.has(file) || ts.sys.fileExists(file),
    readFile: (file: string) => files.get(file) ?? ts.sys.readFile(file),
  };

  const importFrom = (importer: string, name: string): unknown => {
    if (name === 'rowlens') return mainEntry;
    if (name === 'rowlens/internal') return internalEntry;
    const found = ts.resolveModuleName(name, importer, options, host).resolvedModule;
    if (generatedOnly && !files.has(found?.resolvedFileName ?? '')) return {};
    const isSource = found && !found.isExternalLibraryImport && /^\.[cm]?tsx?$/.test(found.extension);
    return isSource ? load(found.resolvedFileName) : createRequire(importer)(name);
  };

  const load = (file: string): Exports => {
    let module = modules.get(file);
    if (module) return module.exports;
    modules.set(file, (module = { exports: {} }));
    const { outputText } = ts.transpileModule(files.get(file) ?? readFileSync(file, 'utf8'), {
      // An .mts file would stay an ES module.
      fileName: file.replace(/\.m([jt]s)$/, '.$1'),
      compilerOptions: {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
        esModuleInterop: true,
        experimentalDecorators: options.experimentalDecorators ?? false,
      },
    });
    const run = compileFunction(outputText, ['module', 'exports', 'require'], { filename: file });
    Reflect.apply(run, undefined, [module, module.exports, (name: string) => importFrom(file, name)]);
    return module.exports;
  };
  return (file) => load(withSlashes(path.resolve(file)));
}
