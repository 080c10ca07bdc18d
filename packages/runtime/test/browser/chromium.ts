import { existsSync } from 'node:fs';
import path from 'node:path';
import { chromium, type LaunchOptions } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** A Chromium on PATH. Without one, the tests that need it are skipped. */
export const executablePath = (process.env['PATH'] ?? '')
  .split(path.delimiter)
  .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
  .find(existsSync);

/** A browser with a profile on disk. Without one, Chromium keeps OPFS in memory. */
export async function launch(profile: string, options: LaunchOptions & { deviceScaleFactor?: number } = {}) {
  const context = await chromium.launchPersistentContext(profile, { executablePath, ...options });
  context.setDefaultTimeout(360_000);
  return context;
}
