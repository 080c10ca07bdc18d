declare module 'better-sqlite3' {
  const Database: unknown;
  export default Database;
}
