import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { rolldown } from 'rolldown';
import { OpenHelper } from 'rowlens';
import * as assert from '../../assert.js';
import { rowsOf, valueOf } from '../../conformance/expect.js';
import { fileDrivers } from '../file-drivers.js';
import { newFile } from '../folders.js';
import { BATCH, noteOf } from './ledger.js';

const KILLS_PER_FILE = 10;

/** Kills a writing process again and again, and checks the file each time. Counts what it was doing. */
export async function killRepeatedly(driverName, kills) {
  const writer = await bundleWriter();
  const interrupted = {};
  try {
    let file, found;
    for (let kill = 0; kill < kills; kill++) {
      if (kill % KILLS_PER_FILE === 0) [file, found] = [newFile(), { version: 0, rows: 0 }];
      const { doing, durable = found } = await runAndKill([writer, driverName, file, `${found.version}`]);
      found = await inspect(driverName, file);
      const kept = found.version >= durable.version && found.rows >= durable.rows;
      assert.ok(kept, `killed while ${doing}: ${JSON.stringify({ durable, found })}`);
      interrupted[doing] = (interrupted[doing] ?? 0) + 1;
    }
  } finally {
    rmSync(writer);
  }
  return interrupted;
}

// Plain JavaScript starts several times faster. It must lie in this repository to find its packages.
async function bundleWriter() {
  const file = path.join(import.meta.dirname, `../../../../../.cache/kill-writer-${process.pid}.mjs`);
  const input = path.join(import.meta.dirname, 'writer.ts');
  const bundle = await rolldown({ input, external: /^rowlens/, platform: 'node' });
  await bundle.write({ file });
  await bundle.close();
  return file;
}

// The kill comes a moment after a random line, so that a slow machine gets as far as a fast one.
async function runAndKill(args) {
  const child = spawn(process.execPath, ['--no-warnings', ...args], { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = once(child, 'close');
  const state = {};
  let linesLeft = 1 + Math.floor(Math.random() * 40);
  for await (const line of createInterface(child.stdout)) {
    Object.assign(state, JSON.parse(line));
    if (--linesLeft === 0) setTimeout(() => child.kill('SIGKILL'), Math.random() * 40);
  }
  assert.is((await ended)[1], 'SIGKILL', 'The writer failed by itself.');
  return state;
}

// Looks at a copy, which leaves the recovery of the original to the next writer.
async function inspect(driverName, file) {
  const copy = newFile();
  cpSync(path.dirname(file), path.dirname(copy), { recursive: true });
  const db = await new OpenHelper({ driver: fileDrivers[driverName]({ file: copy }), entities: [] }).open();
  try {
    assert.is(valueOf(db, 'PRAGMA integrity_check'), 'ok');
    const version = valueOf(db, 'PRAGMA user_version');
    const rows = version === 0 ? [] : rowsOf(db.query('SELECT id, version, note FROM Entry ORDER BY id'));
    assert.is(rows.length % BATCH, 0, 'Part of a transaction was kept.');
    rows.forEach((row, index) => assert.equal(row, [index + 1, version, noteOf(index + 1)]));
    if (version > 0) {
      const definition = valueOf(db, "SELECT sql FROM sqlite_schema WHERE name = 'Entry'");
      assert.is(definition.includes('CHECK'), version % 2 === 1, 'The table belongs to another version.');
    }
    return { version, rows: rows.length };
  } finally {
    await db.close();
    rmSync(path.dirname(copy), { recursive: true });
  }
}
