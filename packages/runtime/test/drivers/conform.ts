import { conformanceCases } from '../conformance/index.js';
import { testWith } from '../requirements.js';

const ownZone = process.env.TZ;

/** Registers the conformance suite as uvu tests. */
export function conform(target, requirement = 'sqlJs') {
  const inNode = {
    async memory() {
      // Native memory is given back by finalizers, which run a moment after a collection.
      globalThis.gc();
      await new Promise((resolve) => setImmediate(resolve));
      globalThis.gc();
      return process.memoryUsage.rss();
    },
    setTimeZone(zone = ownZone) {
      if (zone === undefined) delete process.env.TZ;
      else process.env.TZ = zone;
    },
  };
  for (const { name, run } of conformanceCases({ ...inNode, ...target })) testWith(requirement)(name, run);
}
