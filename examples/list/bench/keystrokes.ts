import type { Page } from 'playwright-core';
import { startTrace } from './trace.js';

const ROUNDS = 9;
// From a rare name to a letter that a fifth of the rows hold.
const TEXTS = ['mira oak', 'ashford', 'hugo', 'oak', 'q', 'a'];

/**
 * For each text, the milliseconds from its last key until the first screen of rows is in the page. Processor time is
 * that of all the page's threads, its worker included, and is the figure to go by on a busy machine.
 */
export async function measureKeystrokes(page: Page): Promise<Record<string, object>> {
  const endTrace = await startTrace(page);
  const rows = new Map<string, string>();
  for (let round = 0; round < ROUNDS; round++) {
    for (const text of TEXTS) {
      await type(page, '');
      rows.set(text, await type(page, text));
    }
  }
  await type(page, '');

  const events = (await endTrace()).sort((one, other) => one.ts - other.ts);
  const median = (values: number[]) => Math.round(values.toSorted((a, b) => a - b)[ROUNDS >> 1]);
  const figuresOf = (text: string) => {
    const [starts, ends] = ['typed', 'shown'].map((mark) =>
      events.filter(({ name }) => name === `${mark} ${text}`),
    );
    const clock = starts.map(({ ts }, round) => (ends[round].ts - ts) / 1000);
    const processor = starts.map(({ pid, ts: start }, round) =>
      events
        .filter((task) => task.name === 'RunTask' && task.pid === pid)
        .filter(({ ts, dur = 0 }) => ts + dur > start && ts < ends[round].ts)
        .reduce((sum, { tdur = 0 }) => sum + tdur / 1000, 0),
    );
    return {
      rows: rows.get(text),
      'clock (ms)': median(clock),
      'processor (ms)': median(processor),
      'processor, first time (ms)': Math.round(processor[0]),
    };
  };
  return Object.fromEntries(TEXTS.map((text) => [text, figuresOf(text)]));
}

/** Returns the count that the page then shows. */
async function type(page: Page, text: string): Promise<string> {
  // The list before may still be reading the rows below its screen.
  await page.waitForTimeout(200);
  return page.evaluate(async (text) => {
    const search = document.querySelector<HTMLInputElement>('#search')!;
    const count = document.querySelector('#count')!;
    performance.mark(`typed ${text}`);
    search.value = text;
    search.dispatchEvent(new Event('input'));
    while (
      !count.textContent!.endsWith(text ? `“${text}”` : 'contacts') ||
      document.querySelector('.row.waiting')
    )
      await new Promise((changed) => {
        const observer = new MutationObserver(() => changed(observer.disconnect()));
        observer.observe(document.body, { subtree: true, childList: true });
      });
    performance.mark(`shown ${text}`);
    return count.textContent!.split(' ')[0];
  }, text);
}
