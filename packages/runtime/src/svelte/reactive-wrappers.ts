// `$state` puts no proxy around an instance of a class, and gives it no sign. So every wrapper reports its own changes.
import { SvelteSet } from 'svelte/reactivity';
import { watchNewWrappers } from '../entity/wrapper.js';
import {
  signalOfLinkOwner,
  startTracking,
  trackWrapper,
  type Signal,
} from '../framework/tracked-wrappers.js';

const trackedArrays = /* @__PURE__ */ new WeakMap<object, object>();

export function makeWrappersReactive(): void {
  // This is Svelte's build for servers, where nothing renders twice.
  if ((SvelteSet as unknown) === Set) return;
  startTracking((rows, signal) =>
    Array.isArray(rows) && signal ? (trackedArrays.get(rows) ?? trackArray(rows, signal)) : rows,
  );
  // A link's rows are often made by the markup that shows them, which would not depend on a signal made there.
  watchNewWrappers((wrapper) => trackWrapper(wrapper, signalOfLinkOwner() ?? new SetSignal()));
}

/**
 * Stands for `$state` in a file that Svelte does not compile. It is made with its wrapper, because state is no
 * dependency of the effect or `$derived` that made it. That one can then edit the wrapper without running again.
 */
class SetSignal implements Signal {
  private readonly state = new SvelteSet<boolean>();

  read(): void {
    // Asking for what is never in the set depends on every change to it.
    this.state.has(false);
  }

  changed(): void {
    if (!this.state.delete(true)) this.state.add(true);
  }
}

function trackArray(rows: unknown[], signal: Signal): unknown[] {
  const tracked = new Proxy(rows, {
    get: (target, key) => (signal.read(), Reflect.get(target, key)),
    set(target, key, value) {
      const differs = Reflect.get(target, key) !== value;
      Reflect.set(target, key, value);
      if (differs) signal.changed();
      return true;
    },
  });
  trackedArrays.set(rows, tracked).set(tracked, tracked);
  return tracked;
}
