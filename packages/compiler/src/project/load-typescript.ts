import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ts from 'typescript';

export type TypeScript = typeof ts;

// scripts/build.mjs puts it there. As a dependency, it would take over the user's `tsc`.
const BUNDLED = '../../../../typescript/typescript.cjs';

/**
 * The project's own TypeScript, so that Rowlens reads the model as the project's compiler does. Where there
 * is none with a compiler API (TypeScript 7 has none), the TypeScript 6 that comes with Rowlens.
 */
export function loadTypeScript(folder: string): TypeScript {
  const version = installedVersion(folder, 'typescript');
  if (version !== undefined && hasCompilerApi(version))
    return requireFrom(folder)('typescript') as TypeScript;
  return createRequire(import.meta.url)(BUNDLED) as TypeScript;
}

/** From 5.4 to 6. */
export function hasCompilerApi(version: string): boolean {
  const [major, minor = 0] = version.split('.').map(Number);
  return major === 6 || (major === 5 && minor >= 4);
}

export function installedVersion(folder: string, name: string): string | undefined {
  try {
    return (requireFrom(folder)(`${name}/package.json`) as { version: string }).version;
  } catch {
    return undefined;
  }
}

function requireFrom(folder: string): NodeJS.Require {
  return createRequire(path.join(folder, 'package.json'));
}
