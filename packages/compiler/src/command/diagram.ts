import { parseArgs } from 'node:util';
import { mermaidDiagram } from '../diagram/mermaid.js';
import { ProjectError, checkOptions } from '../project/index.js';
import type { Command } from './command.js';
import { readModel } from './read-model.js';

export const command: Command = {
  help: `Usage: rowlens diagram [options]

Prints the model's tables, views and foreign keys as a Mermaid entity diagram.

  -p, --project <path>  The tsconfig file or its folder (default: the nearest tsconfig.json)
      --naming <style>  snake_case derives SQL names from class and field names`,

  run(args) {
    const { values } = parseArgs({
      args,
      options: { project: { type: 'string', short: 'p' }, naming: { type: 'string' } },
    });
    const { naming } = checkOptions({ naming: values.naming }, 'The command');
    const { project, generation } = readModel(values.project, naming);
    if (generation.schemas.every(({ kind }) => kind === 'query'))
      throw new ProjectError(
        `${project.config!.file} has no @Entity or @View. Name the model's project with --project.`,
      );
    process.stdout.write(mermaidDiagram(generation.schemas));
    return 0;
  },
};
