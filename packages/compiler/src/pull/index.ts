// input: files -> a database in memory. inspect: that -> tables and views. shape: those -> TypeScript.
import type { Naming } from '../naming.js';
import { ProjectError } from '../project/project-error.js';
import type { Schema } from '../schema.js';
import { compare, type Comparison } from './compare/index.js';
import { loadInputs } from './input/load.js';
import { inspect } from './inspect/index.js';
import { addLinks } from './shape/links.js';
import { nameClasses } from './shape/names.js';
import { render } from './shape/render.js';
import { SqliteError, type Sqlite } from './sqlite.js';

interface PullResult {
  readonly text: string;
  readonly tables: number;
  readonly views: number;
  /** What the model leaves out, or holds otherwise than the database. */
  readonly notes: readonly string[];
}

/** The model of a database, of .sql files applied in order, or of a database with such files applied to a copy. */
export function pull(inputs: readonly string[], naming: Naming): Promise<PullResult> {
  return withSource(inputs, async (source) => {
    const notes: string[] = [];
    const { tables, views } = await inspect(source, (note) => notes.push(note));
    if (tables.length + views.length === 0) {
      const message = `There is no table to model in ${inputs.join(', ')}. Check that it is the right file.`;
      throw new ProjectError([message, ...notes].join('\n- '));
    }
    nameClasses([...tables, ...views]);
    addLinks(tables);
    // The compiler takes a bare U+FFFD for the sign of a wrong encoding.
    const text = render(tables, views, naming).replaceAll('\ufffd', '\\ufffd');
    return { text, tables: tables.length, views: views.length, notes };
  });
}

/** How a model differs in meaning from what `pull` finds in the same inputs. */
export function checkPull(inputs: readonly string[], schemas: readonly Schema[]): Promise<Comparison> {
  return withSource(inputs, (source) => compare(schemas, source));
}

async function withSource<Result>(
  inputs: readonly string[],
  use: (source: Sqlite) => Promise<Result>,
): Promise<Result> {
  const source = await loadInputs(inputs);
  try {
    return await use(source);
  } catch (cause) {
    if (!(cause instanceof SqliteError)) throw cause;
    throw new ProjectError(
      `${inputs[0]} cannot be read: ${cause.message}. Pull from a sound copy, or from what the sqlite3 shell's .recover prints.`,
      { cause },
    );
  } finally {
    await source.close();
  }
}
