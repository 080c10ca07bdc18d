// input: files -> a database in memory. inspect: that -> tables and views. shape: those -> TypeScript.
import type { Naming } from '../naming.js';
import { ProjectError } from '../project/project-error.js';
import { loadInputs } from './input/load.js';
import { inspect } from './inspect/index.js';
import { addLinks } from './shape/links.js';
import { nameClasses } from './shape/names.js';
import { render } from './shape/render.js';
import { SqliteError } from './sqlite.js';

interface PullResult {
  readonly text: string;
  readonly tables: number;
  readonly views: number;
  /** What the model leaves out, or holds otherwise than the database. */
  readonly notes: readonly string[];
}

/** The model of a database, of .sql files applied in order, or of a database with such files applied to a copy. */
export async function pull(inputs: readonly string[], naming: Naming): Promise<PullResult> {
  const source = await loadInputs(inputs);
  const notes: string[] = [];
  try {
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
