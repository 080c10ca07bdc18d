import { GCProfiler, getHeapStatistics } from 'node:v8';

/** The JavaScript heap bytes that `work` allocates, and its longest and total collection pauses. */
export async function garbageOf(work) {
  globalThis.gc();
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  await work();
  const after = getHeapStatistics().used_heap_size;
  const { statistics } = profiler.stop();
  const freed = statistics.map(
    ({ beforeGC, afterGC }) => beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
  );
  const pauses = statistics.map(({ cost }) => cost / 1000);
  const sum = (values) => values.reduce((total, value) => total + value, 0);
  return { bytes: after - before + sum(freed), longestPause: Math.max(0, ...pauses), pauses: sum(pauses) };
}
