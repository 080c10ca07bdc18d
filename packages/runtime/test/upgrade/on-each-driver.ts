import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { OpenHelper } from 'rowlens';
import { fileDrivers } from '../drivers/file-drivers.js';
import { testWith } from '../requirements.js';
import { modelOf } from './models.js';

/**
 * Declares a test for each driver. It is given `open(model, version, options)`, which closes the database that it
 * opened last and opens the same file again, and the driver's name.
 */
export function onEachDriver(title, body, names = Object.keys(fileDrivers)) {
  for (const name of names) {
    testWith(name)(`${title} (${name})`, async () => {
      const folder = mkdtempSync(path.join(tmpdir(), 'rowlens-'));
      let db;
      const open = async (source, version, { Helper = OpenHelper, driver = name, ...options } = {}) => {
        await db?.close();
        const { entities } = modelOf(source).EntityList;
        const file = path.join(folder, 'test.db');
        return (db = await new Helper({
          driver: fileDrivers[driver]({ file }),
          entities,
          version,
          ...options,
        }).open());
      };
      try {
        await body(open, name);
      } finally {
        await db?.close();
        rmSync(folder, { recursive: true });
      }
    });
  }
}
