import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Project } from '@rowlens/compiler/project';

/**
 * What a bundler must watch beyond its modules: nothing imports a model, or a file of types. Folders catch
 * new files, but the project's root holds the bundle too, so for it only its source folders are watched.
 */
export function watchedPaths(project: Project): string[] {
  const { config } = project;
  const sources = config?.fileNames.filter((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file)) ?? [];
  const folders = project.inputFolders().flatMap((folder) => {
    if (!config?.file.startsWith(`${folder}/`)) return [folder];
    return sources
      .map((file) => path.posix.relative(folder, file).split('/'))
      .filter((parts) => parts.length > 1 && parts[0] !== '..')
      .map(([child]) => `${folder}/${child}`);
  });
  return [...new Set([...project.inputFiles(), ...folders])].filter(existsSync).map(path.normalize);
}
