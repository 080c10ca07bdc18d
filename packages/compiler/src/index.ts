export { compile, type CompileOptions, type CompileResult } from './compile.js';
export type { Diagnostic } from './diagnostics.js';
export { GENERATED_MARK, type GeneratedFile } from './emit/generated-file.js';
export { findDecorators } from './read/decorators.js';
