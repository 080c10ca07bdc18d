import { createRequire } from 'node:module';
import type { Command } from './command.js';

// Each is imported only when it runs, so that no command pays for another's dependencies.
const COMMANDS: Record<string, { summary: string; load(): Promise<{ command: Command }> }> = {
  init: { summary: 'Set up this project, with a first model', load: () => import('./init.js') },
  generate: { summary: 'Write the entities of a model', load: () => import('./generate.js') },
  pull: { summary: 'Write a model from a database or from .sql files', load: () => import('./pull.js') },
  plan: { summary: 'Print the SQL that would upgrade a database', load: () => import('./plan.js') },
  diagram: { summary: 'Print the model as a Mermaid entity diagram', load: () => import('./diagram.js') },
};

const HELP = `Usage: rowlens <command> [options]

${Object.entries(COMMANDS)
  .map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`)
  .join('\n')}

"rowlens <command> --help" lists a command's options, and "rowlens --version" prints the version.`;

async function main([name, ...args]: string[]): Promise<number> {
  if (name === 'help' && args[0] !== undefined) return main([args[0], '--help']);
  if (name === undefined || ['help', '--help', '-h'].includes(name)) return print(HELP);
  if (name === '--version' || name === '-v') {
    return print((createRequire(import.meta.url)('rowlens/package.json') as { version: string }).version);
  }
  if (!Object.hasOwn(COMMANDS, name)) {
    console.error(`rowlens has no command "${name}".\n\n${HELP}`);
    return 2;
  }

  const { command } = await COMMANDS[name]!.load();
  if (args.includes('--help') || args.includes('-h')) return print(command.help);
  try {
    return await command.run(args);
  } catch (error) {
    const code = String((error as { code?: unknown } | undefined)?.code);
    if (code.startsWith('ERR_PARSE_ARGS')) {
      console.error(`${(error as Error).message}\n\n${command.help}`);
      return 2;
    }
    if (!(error instanceof Error && error.name === 'RowlensError')) throw error;
    console.error(error.message);
    return 1;
  }
}

function print(text: string): number {
  console.log(text);
  return 0;
}

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
