import path from 'node:path';
import { inspect } from 'node:util';
import type * as ts from 'typescript';
import { isImportExtension, type ImportExtension } from '../emit/import-extension.js';
import { ProjectError } from './project-error.js';

export const TRANSFORMER = 'rowlens/transformer';
const DEFAULT_OUT_DIR = 'src/generated';

/** What a user may set in the tsconfig entry, on the command line or on the Rollup plugin. */
export interface BuildOptions {
  outDir?: string | undefined;
  importExtension?: ImportExtension | undefined;
  naming?: 'snake_case' | undefined;
  narrowSelects?: boolean | undefined;
  checkSql?: boolean | undefined;
  externalTables?: readonly string[] | undefined;
}

/** Options with their defaults filled in and `outDir` absolute. */
export interface Settings {
  outDir: string;
  importExtension: ImportExtension;
  naming?: 'snake_case';
  narrowSelects: boolean;
  checkSql: boolean;
  externalTables: readonly string[];
}

const OWN_KEYS = ['outDir', 'importExtension', 'naming', 'narrowSelects', 'checkSql', 'externalTables'];
const TS_PATCH_KEYS = ['transform', 'transformProgram', 'name', 'import', 'tsConfig', 'resolvePathAliases'];

export function findEntry(options: ts.CompilerOptions): object | undefined {
  const plugins: unknown = options['plugins'];
  if (!Array.isArray(plugins)) return undefined;
  return (
    (plugins as ({ transform?: unknown } | null)[]).find((p) => p?.transform === TRANSFORMER) ?? undefined
  );
}

export function checkEntry(entry: object, configFile: string): BuildOptions {
  const own = Object.entries(entry).filter(([key]) => !TS_PATCH_KEYS.includes(key));
  return checkOptions(Object.fromEntries(own), `The Rowlens entry in ${configFile}`);
}

/** Refuses unknown keys too: a misspelt `naming` would silently rename every table. */
export function checkOptions(
  options: object,
  owner: string,
  otherKeys: readonly string[] = [],
): BuildOptions {
  const known = [...OWN_KEYS, ...otherKeys];
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    throw new ProjectError(`${owner} has an unknown option "${key}". The options are ${known.join(', ')}.`);
  }
  const { outDir, importExtension, naming, narrowSelects, checkSql, externalTables } = options as Record<
    string,
    unknown
  >;
  if (outDir !== undefined && (typeof outDir !== 'string' || outDir.trim() === '')) {
    throw new ProjectError(
      `${owner} sets outDir to ${inspect(outDir)}. Give a folder, such as "${DEFAULT_OUT_DIR}".`,
    );
  }
  if (importExtension !== undefined && !isImportExtension(importExtension)) {
    throw new ProjectError(
      `${owner} sets importExtension to ${inspect(importExtension)}. Use ".js", ".ts", or "" for none.`,
    );
  }
  if (naming !== undefined && naming !== 'snake_case') {
    throw new ProjectError(
      `${owner} sets naming to ${inspect(naming)}. Use "snake_case", or leave it out to keep names as written.`,
    );
  }
  if (narrowSelects !== undefined && typeof narrowSelects !== 'boolean')
    throw new ProjectError(`${owner} sets narrowSelects to ${inspect(narrowSelects)}. Use true or false.`);
  if (checkSql !== undefined && typeof checkSql !== 'boolean')
    throw new ProjectError(`${owner} sets checkSql to ${inspect(checkSql)}. Use true or false.`);
  if (externalTables !== undefined && !isListOfTables(externalTables)) {
    throw new ProjectError(
      `${owner} sets externalTables to ${inspect(externalTables)}. List names or CREATE statements, as in ["audit_log"].`,
    );
  }
  return { outDir, importExtension, naming, narrowSelects, checkSql, externalTables };
}

// The name of a file would pass for that of a table, and declare nothing.
function isListOfTables(value: unknown): value is string[] {
  return (
    Array.isArray(value) && value.every((entry) => typeof entry === 'string' && !/^\s*$|\.sql$/i.test(entry))
  );
}

export function resolveSettings(folder: string, entry: BuildOptions, overrides: BuildOptions = {}): Settings {
  const importExtension = overrides.importExtension ?? entry.importExtension ?? '.js';
  const naming = overrides.naming ?? entry.naming;
  const outDir = path.resolve(folder, overrides.outDir ?? entry.outDir ?? DEFAULT_OUT_DIR);
  const narrowSelects = overrides.narrowSelects ?? entry.narrowSelects ?? true;
  const checkSql = overrides.checkSql ?? entry.checkSql ?? false;
  const externalTables = overrides.externalTables ?? entry.externalTables ?? [];
  return {
    outDir: withSlashes(outDir),
    importExtension,
    ...(naming && { naming }),
    narrowSelects,
    checkSql,
    externalTables,
  };
}

/** TypeScript names files with forward slashes on every platform. */
export function withSlashes(file: string): string {
  return file.replaceAll(path.sep, '/');
}
