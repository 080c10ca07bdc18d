import { isUtf8 } from 'node:buffer';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findConfigFile, readConfig } from '../project/config.js';
import { loadTypeScript } from '../project/load-typescript.js';
import { Project } from '../project/project.js';
import { ProjectError } from '../project/project-error.js';
import { TRANSFORMER, findEntry, withSlashes } from '../project/settings.js';
import { addEntry } from './add-entry.js';
import type { Command } from './command.js';
import { shown, writeEntities } from './generate.js';
import { nextSteps } from './next-steps.js';
import { firstConfig, sourceFolder, suitedExtension } from './project-defaults.js';
import { recogniseProject } from './recognise-project.js';

const FIRST_MODEL = `import { Entity, type Int } from 'rowlens';

/** Each @Entity class is a table, and each of its fields a column. */
@Entity
export class Person {
  id!: Int;
  name!: string;
  nickname!: string | null;
  visits: Int = 0;
}
`;

export const command: Command = {
  help: `Usage: rowlens init [options]

Sets up the project in this folder: adds the Rowlens entry to its tsconfig, writes a first model if it has
none, generates the entities, and says what the project's tools need next.
It overwrites nothing, and is safe to run again.

  -p, --project <path>  The tsconfig file or its folder (default: tsconfig.json, created if missing)`,

  run(args) {
    const { values } = parseArgs({ args, options: { project: { type: 'string', short: 'p' } } });
    if (values.project === undefined && !existsSync('tsconfig.json'))
      create('tsconfig.json', firstConfig(recogniseProject(process.cwd())));
    const configFile = findConfigFile(process.cwd(), values.project);
    const ts = loadTypeScript(path.dirname(configFile));
    const config = readConfig(ts, configFile);
    const folder = path.dirname(config.file);
    const recognised = recogniseProject(folder, config.options);
    const source = sourceFolder(recognised, config);
    const importExtension = suitedExtension(ts, recognised, config);

    if (findEntry(config.options)) console.log(`${shown(config.file)} already has the Rowlens entry.`);
    else {
      const outDir = withSlashes(path.relative(folder, path.join(source, 'generated')));
      const entry = {
        transform: TRANSFORMER,
        transformProgram: true,
        outDir,
        checkSql: true,
        ...(importExtension !== '.js' && { importExtension }),
      };
      const inherited = (config.options['plugins'] ?? []) as object[];
      rewrite(config.file, (text) => addEntry(ts, text, entry, inherited));
      console.log(`Added the Rowlens entry to ${shown(config.file)}.`);
    }

    const project = new Project({ folder, tsconfig: config.file }, ts);
    const { errors, files } = project.generate({ dryRun: true });
    // A model gives more files than the index, or errors in its own files.
    if (files.size <= 1 && !errors.some(({ file }) => file)) {
      const names = ['model.ts', 'rowlens-model.ts'].map((name) => withSlashes(path.join(source, name)));
      const model = names.find((file) => !existsSync(file));
      if (model) create(model, FIRST_MODEL);
      if (model && !readConfig(ts, config.file).fileNames.includes(model)) {
        console.log(`Add it to "files" or "include" in ${shown(config.file)}, or import it.`);
      }
    }

    const status = writeEntities(project);
    const chosen = project.settings?.importExtension ?? importExtension;
    // An entry that names an ending has made its choice.
    if (chosen !== importExtension && !('importExtension' in (findEntry(config.options) ?? {})))
      console.log(
        `\nThis project's tools need "importExtension": "${importExtension}". Add it to that entry.`,
      );
    for (const step of nextSteps(recognised, config, chosen)) console.log(`\n${step}`);
    return status;
  },
};

function create(file: string, text: string): void {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: 'wx' });
  console.log(`Created ${shown(file)}.`);
}

// PowerShell's > writes UTF-16, which TypeScript reads.
function rewrite(file: string, edit: (text: string) => string): void {
  const bytes = readFileSync(file);
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8';
  if (encoding === 'utf8' && !isUtf8(bytes))
    throw new ProjectError(
      `${shown(file)} is not valid UTF-8, so editing it would damage it. Save it as UTF-8.`,
    );
  writeFileSync(file, edit(bytes.toString(encoding)), encoding);
}
