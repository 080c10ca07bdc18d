import { statSync } from 'node:fs';
import path from 'node:path';
import type * as ts from 'typescript';
import { formatDiagnostics } from './diagnostics.js';
import type { TypeScript } from './load-typescript.js';
import { allowNewerOptions } from './newer-options.js';
import { ProjectError } from './project-error.js';
import { findEntry, withSlashes } from './settings.js';

export interface Config extends ts.ParsedCommandLine {
  file: string;
}

// "No inputs were found" and "the files list is empty".
const HARMLESS_ERRORS = [18002, 18003];

/** The tsconfig named by `project` (a file or its folder), or else the nearest one at or above `folder`. */
export function findConfigFile(folder: string, project?: string): string {
  if (project !== undefined) {
    const named = path.resolve(folder, project);
    const file = [named, path.join(named, 'tsconfig.json')].find(isFile);
    if (file) return withSlashes(file);
    throw new ProjectError(
      `There is no tsconfig at ${named}. Name a tsconfig file or the folder that holds one.`,
    );
  }
  for (let current = path.resolve(folder); ; current = path.dirname(current)) {
    const file = path.join(current, 'tsconfig.json');
    if (isFile(file)) return withSlashes(file);
    if (current === path.dirname(current)) {
      throw new ProjectError(`There is no tsconfig.json in ${folder} or above it. Run "npx rowlens init".`);
    }
  }
}

/** Reads a tsconfig. One that only lists references, as Vite's templates do, leads to the application's. */
export function readConfig(ts: TypeScript, file: string): Config {
  const config = parse(ts, file);
  if (config.fileNames.length > 0 || !config.projectReferences?.length) return config;

  const referenced = config.projectReferences.map((to) => parse(ts, ts.resolveProjectReferencePath(to)));
  const source = `${path.posix.dirname(file)}/src/`;
  const withEntry = referenced.filter(({ options }) => findEntry(options));
  const withSource = referenced.filter(({ fileNames }) => fileNames.some((name) => name.startsWith(source)));
  const chosen = [withEntry, withSource, referenced].find((configs) => configs.length === 1)?.[0];
  if (chosen) return chosen;
  const names = referenced.map((other) => path.relative(path.dirname(file), other.file)).join(', ');
  throw new ProjectError(
    `${file} only refers to other projects: ${names}. Name the one that holds the model, ` +
      `with --project or the plugin's tsconfig option.`,
  );
}

function parse(ts: TypeScript, file: string): Config {
  const errors: ts.Diagnostic[] = [];
  const config = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (config) errors.push(...ts.getConfigFileParsingDiagnostics(config));
  const serious = (config ? allowNewerOptions(ts, file, config.options, errors) : errors).filter(
    ({ code }) => !HARMLESS_ERRORS.includes(code),
  );
  if (config && serious.length === 0) return { ...config, file };
  throw new ProjectError(`${file} cannot be read.\n${formatDiagnostics(ts, serious)}`);
}

function isFile(file: string): boolean {
  return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
}
