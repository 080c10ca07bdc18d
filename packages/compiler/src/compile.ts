import type TS from 'typescript';
import type { Diagnostic } from './diagnostics.js';
import type { GeneratedFile } from './emit/generated-file.js';

export interface CompileOptions {
  /** Absolute. */
  readonly outDir: string;
  readonly naming?: 'snake_case' | undefined;
  /** Which files to search for model classes. */
  readonly filter?: ((fileName: string) => boolean) | undefined;
}

export interface CompileResult {
  /** Empty when there are diagnostics. */
  readonly files: GeneratedFile[];
  readonly diagnostics: Diagnostic[];
  /** The source files whose change can alter the output. */
  readonly dependencies: string[];
}

/** Turns a program's model classes into TypeScript. It writes nothing and runs none of the program. */
export function compile(ts: typeof TS, program: TS.Program, options: CompileOptions): CompileResult {
  throw new Error(
    `Cannot compile ${program.getRootFileNames().length} files into ${options.outDir} on ${ts.version} yet.`,
  );
}
