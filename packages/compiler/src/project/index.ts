// What the hosts share: the tsconfig entry, TypeScript itself, the output folder and decorator removal.
export { findSqlErrors } from './check-sql.js';
export { readConfig } from './config.js';
export { HOST_CODES, createError, formatDiagnostics } from './diagnostics.js';
export { generate, reportingSetUp, type Generation } from './generate.js';
export { installedVersion, type TypeScript } from './load-typescript.js';
export { isGenerated } from './output.js';
export { Project } from './project.js';
export { ProjectError } from './project-error.js';
export {
  checkEntry,
  checkOptions,
  resolveSettings,
  withSlashes,
  type BuildOptions,
  type Settings,
} from './settings.js';
export { stripDecorators } from './strip-decorators.js';
export { withGeneratedFiles } from './with-generated-files.js';
