const FOLDERS = { 'sql.js': 'sql-js', 'better-sqlite3': 'better-sqlite3', 'node:sqlite': 'node-sqlite' };

/** The exports of Drizzle 0.45 or 1.0, and `db`, its database on `client`. 1.0 compiles its row mappers. */
export async function loadDrizzle(version, engine, client) {
  const name = version === '1' ? 'drizzle-orm-1' : 'drizzle-orm';
  const [main, core, { drizzle }] = await Promise.all(
    [name, `${name}/sqlite-core`, `${name}/${FOLDERS[engine]}`].map((entry) => import(entry)),
  );
  const options = version === '1' ? { jit: true } : {};
  return {
    ...main,
    ...core,
    db: engine === 'sql.js' ? drizzle(client, options) : drizzle({ client, ...options }),
  };
}
