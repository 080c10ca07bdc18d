// A tsconfig may be written for a later TypeScript than the one that reads the model.
import path from 'node:path';
import type * as ts from 'typescript';
import { installedVersion, type TypeScript } from './load-typescript.js';

// In compilerOptions, watchOptions and typeAcquisition, each with and without a "did you mean".
const UNKNOWN_OPTION = [5023, 5025, 5078, 5079, 17010, 17018];
const UNKNOWN_VALUE = 6046;
const WRONG_TYPE = [5024, 5080];
const VERSIONED_VALUE = /^(es20\d\d|node\d\d)(\.|$)/;

/**
 * Gives the errors that a later TypeScript would report too. For each value that it lets pass, it changes
 * `options` to the latest value that `ts` knows.
 */
export function allowNewerOptions(
  ts: TypeScript,
  configFile: string,
  options: ts.CompilerOptions,
  errors: readonly ts.Diagnostic[],
): ts.Diagnostic[] {
  return errors.filter(({ code, messageText, file, start = 0, length = 0 }) => {
    if (UNKNOWN_OPTION.includes(code)) return false;
    if (code !== UNKNOWN_VALUE && !WRONG_TYPE.includes(code)) return true;
    const value = file?.text.slice(start + 1, start + length - 1).toLowerCase() ?? '';
    // Only the project's own TypeScript can tell a misspelt value from a new one.
    const isOwn = installedVersion(path.dirname(configFile), 'typescript') === ts.version;
    if (isOwn && !(code === UNKNOWN_VALUE && VERSIONED_VALUE.test(value))) return true;
    useLatest(ts, options, /'--(\w+)'/.exec(ts.flattenDiagnosticMessageText(messageText, ''))?.[1], value);
    return false;
  });
}

// These four decide which types a model sees. The default serves for any other option.
function useLatest(
  ts: TypeScript,
  options: ts.CompilerOptions,
  name: string | undefined,
  value: string,
): void {
  const forNode = value.startsWith('node');
  if (name === 'target') options.target ??= ts.ScriptTarget.ESNext;
  if (name === 'lib') options.lib = [...(options.lib ?? []).filter(Boolean), 'lib.esnext.d.ts'];
  if (name === 'module') options.module ??= forNode ? ts.ModuleKind.NodeNext : ts.ModuleKind.Preserve;
  if (name === 'moduleResolution')
    options.moduleResolution ??= forNode ? ts.ModuleResolutionKind.NodeNext : ts.ModuleResolutionKind.Bundler;
}
