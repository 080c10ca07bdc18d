import { createRequire } from 'node:module';
import { tsImport } from 'tsx/esm/api';

const runtime = new URL('../../packages/runtime/', import.meta.url);

/** A Chromium that starts with the first visit, and can reach only this machine. Its pages share their storage. */
export class Browser {
  #context;

  async visit(url, use) {
    const page = await (await (this.#context ??= launch())).newPage();
    const errors = [];
    const log = [];
    page.on('pageerror', (error) => errors.push(error.stack || error.message));
    page.on('console', (message) => log.push(`console.${message.type()}: ${message.text()}`));
    try {
      await page.goto(url);
      const result = await use(page);
      if (errors.length > 0) throw new Error('The page threw an error.');
      return result;
    } catch (error) {
      const text = await page.innerText('body', { timeout: 1000 }).catch(() => '');
      const lines = [error.stack, ...errors, ...log, `${page.url()} shows: ${text}`];
      throw new Error(lines.join('\n'), { cause: error });
    } finally {
      await page.close();
    }
  }

  async close() {
    // A failed launch has already failed the visit.
    const context = await this.#context?.catch(() => undefined);
    await context?.browser().close();
  }
}

async function launch() {
  const { chromiumPath } = await tsImport(new URL('test/requirements.ts', runtime).href, import.meta.url);
  if (!chromiumPath) throw new Error('There is no Chromium on the PATH. Install it to check pages.');
  const browser = await createRequire(runtime)('playwright-core').chromium.launch({
    executablePath: chromiumPath,
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const context = await browser.newContext();
  context.setDefaultTimeout(60_000);
  return context;
}
