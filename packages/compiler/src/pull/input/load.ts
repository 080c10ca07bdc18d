import { closeSync, openSync, readFileSync, readSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '@rowlens/runtime/shared';
import { ProjectError } from '../../project/project-error.js';
import { Sqlite } from '../sqlite.js';
import { applyScript } from './apply-script.js';
import { decodeScript } from './decode-script.js';
import { readDatabase } from './read-database.js';

const DATABASE_MARK = 'SQLite format 3\0';

export async function loadInputs(inputs: readonly string[]): Promise<Sqlite> {
  const files = inputs.flatMap((input) => reading(input, () => filesOf(input)));
  let database: Sqlite | undefined;
  try {
    for (const file of files) {
      if (!reading(file, () => isDatabase(file))) {
        const script = reading(file, () => decodeScript(file, readFileSync(file)));
        applyScript((database ??= await Sqlite.open()), file, script);
      } else if (database) {
        throw new ProjectError(
          `${file} is a database, and only the first input can be. Pull each by itself.`,
        );
      } else database = await Sqlite.open(await readDatabase(file));
    }
    return database!;
  } catch (error) {
    await database?.close();
    throw error;
  }
}

// A folder of migrations: 2 comes before 10, and the scripts that undo a step are not applied.
function filesOf(input: string): string[] {
  if (!statSync(input).isDirectory()) return [input];
  const files = readdirSync(input, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.sql$/i.test(file) && !/(^|[./\\])down\.sql$/i.test(file))
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  if (files.length === 0)
    throw new ProjectError(`${input} is a folder with no .sql file. Name a database or a .sql file.`);
  return files.map((file) => path.join(input, file));
}

// Only the header is read here, because a database may be large.
function isDatabase(file: string): boolean {
  if (!statSync(file).isFile()) return false;
  const header = Buffer.alloc(DATABASE_MARK.length);
  const descriptor = openSync(file, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  return header.toString('latin1') === DATABASE_MARK;
}

function reading<Result>(file: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (cause instanceof ProjectError) throw cause;
    const { code } = cause as { code?: string };
    const fault =
      code === 'ENOENT'
        ? 'does not exist. Name a database or a .sql file.'
        : `cannot be read: ${messageOf(cause)}`;
    throw new ProjectError(`${file} ${fault}`, { cause });
  }
}
