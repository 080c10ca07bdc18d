import { chromium, type LaunchOptions } from 'playwright-core';
import { chromiumPath } from '../requirements.js';

/** A browser with a profile on disk. Without one, Chromium keeps OPFS in memory. */
export async function launch(profile: string, options: LaunchOptions & { deviceScaleFactor?: number } = {}) {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: chromiumPath,
    ...options,
  });
  context.setDefaultTimeout(360_000);
  return context;
}
