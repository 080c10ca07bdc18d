import type { Page } from 'playwright-core';
import { startTrace } from './trace.js';

const FRAMES = 300;

/** Scrolls the example once a frame, and reports on the main thread's tasks from Chromium's own trace. */
export async function measureScrolling(page: Page, motion: 'fling' | 'drag') {
  const endTrace = await startTrace(page);

  const waitingFrames = await page.evaluate(
    async ([motion, frames]) => {
      const scroller = document.querySelector('#scroller')!;
      performance.mark('scrolling');
      let waiting = 0;
      for (let frame = 1; frame <= frames; frame++) {
        if (motion === 'fling') scroller.scrollTop += 300;
        else scroller.scrollTop = (scroller.scrollHeight * frame) / frames;
        await new Promise(requestAnimationFrame);
        if (scroller.querySelector('.waiting')) waiting++;
      }
      return waiting;
    },
    [motion, FRAMES] as const,
  );

  const events = await endTrace();
  const { pid, tid } = events.find(({ name }) => name === 'scrolling')!;
  const tasks = events.filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid);
  if (tasks.length < FRAMES) throw new Error(`The trace holds only ${tasks.length} main-thread tasks.`);
  const longest = (field: 'dur' | 'tdur') =>
    Math.round(Math.max(...tasks.map((task) => task[field] ?? 0)) / 100) / 10;
  return {
    'tasks over 50 ms': tasks.filter(({ dur = 0 }) => dur > 50_000).length,
    'longest task (ms)': longest('dur'),
    'longest on CPU (ms)': longest('tdur'),
    'frames with placeholders': `${waitingFrames} of ${FRAMES}`,
  };
}

/** Jumps to places far apart, and returns how many milliseconds each took to show its rows. */
export function measureJumps(page: Page): Promise<number[]> {
  return page.evaluate(async () => {
    const scroller = document.querySelector('#scroller')!;
    const times = [];
    for (const place of [0.9, 0.3, 0.7, 0.1, 0.8, 0.2, 0.99, 0.5]) {
      const started = performance.now();
      scroller.scrollTop = scroller.scrollHeight * place;
      do await new Promise(requestAnimationFrame);
      while (scroller.querySelector('.waiting'));
      times.push(performance.now() - started);
      await new Promise((resolve) => setTimeout(resolve, 300));
    }
    return times;
  });
}
