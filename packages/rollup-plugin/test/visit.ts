import { chromium, type Page } from 'playwright-core';

import type { Scratch } from '../../compiler/test/project/scratch.js';
import { chromiumPath, testWith } from '../../runtime/test/requirements.js';

export const VITE = 'node_modules/vite/bin/vite.js';
export const inBrowser = testWith('chromium');

/** Opens the page that a Vite command serves. */
export function visit(project: Scratch, command: string, use: (page: Page) => Promise<void>) {
  return project.watch([VITE, command, '--host', '127.0.0.1', '--port', '0'], async (server) => {
    const address = () => /http:\/\/127\.0\.0\.1:\d+\S*/.exec(server.output)?.[0];
    await server.until('the server', address);
    const browser = await chromium.launch({ executablePath: chromiumPath });
    try {
      const page = await browser.newPage();
      page.setDefaultTimeout(60_000);
      page.on('pageerror', (error) => (server.output += `\n${error.stack}`));
      await page.goto(address()!);
      await use(page);
    } catch (error) {
      throw new Error(`${(error as Error).message}\n${server.output}`, { cause: error });
    } finally {
      await browser.close();
    }
  });
}
