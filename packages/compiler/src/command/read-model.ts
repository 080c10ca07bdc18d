import {
  Project,
  ProjectError,
  formatDiagnostics,
  type BuildOptions,
  type Generation,
} from '../project/index.js';

/** Compiles the project's model for a command that only looks at it. It writes nothing, and checks no raw SQL. */
export function readModel(
  tsconfig: string | undefined,
  naming?: BuildOptions['naming'],
): { project: Project; generation: Generation } {
  const project = new Project({ folder: process.cwd(), tsconfig, naming, checkSql: false });
  const generation = project.generate({ dryRun: true });
  if (generation.errors.length > 0) throw new ProjectError(formatDiagnostics(project.ts, generation.errors));
  return { project, generation };
}
