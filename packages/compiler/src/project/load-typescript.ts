import { createRequire } from 'node:module';
import path from 'node:path';
import type * as ts from 'typescript';

export type TypeScript = typeof ts;

/** The project's own TypeScript, so that Rowlens reads the model as the project's compiler does. */
export function loadTypeScript(folder: string): TypeScript {
  try {
    return createRequire(path.join(folder, 'tsconfig.json'))('typescript') as TypeScript;
  } catch {
    return createRequire(import.meta.url)('typescript') as TypeScript;
  }
}
