import { execFile } from 'node:child_process';
import path from 'node:path';

/**
 * Runs a module in a new process, in which `open(driverName, options)` gives a database with no model.
 * `setup` is shell text that runs first.
 */
export function runChild(body, { setup = ':' } = {}) {
  const source = `
    import { OpenHelper } from 'rowlens';
    import { betterSqlite3 } from 'rowlens/better-sqlite3';
    import { nodeSqlite } from 'rowlens/node-sqlite';
    import { sqlJs } from 'rowlens/sql.js';
    const drivers = { betterSqlite3, nodeSqlite, sqlJs };
    const open = (name, options) => new OpenHelper({ driver: drivers[name](options), entities: [] }).open();
    const codeOf = async (action) => { try { await action(); return 'ok'; } catch (error) { return error.code; } };
    ${body}`;
  const command = [process.execPath, '--no-warnings', '--input-type=module', '-e', source];
  const cwd = path.join(import.meta.dirname, '../../../..');
  return new Promise((resolve) => {
    execFile('sh', ['-c', `${setup}; exec "$@"`, 'sh', ...command], { cwd }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: (stdout + stderr).trim() }),
    );
  });
}
