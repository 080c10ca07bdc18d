// Vue's proxy reads a field before it sets it, and a wrapper throws for a field that has no value. So a wrapper that
// Vue is about to put in a proxy declines, and from that moment reports its own changes.
//
// Vue leaves alone an object with a tag, but its deep watchers would then skip it too. Both begin by reading `__v_skip`.
// A proxy's maker reads the tag next, and a watcher reads `__v_isRef`, so only the first is shown a tag.
import { customRef, reactive } from 'vue';
import { Wrapper, isWrapper } from '../entity/wrapper.js';
import { startTracking, trackWrapper, type Signal } from '../framework/tracked-wrappers.js';

const tracked = /* @__PURE__ */ new WeakSet<object>();
/** The wrapper whose `__v_skip` was read just now. */
let offered: object | undefined;

export function makeWrappersReactive(): void {
  startTracking((rows) => reactive(rows));
  const answer = (key: PropertyKey, get: (this: Wrapper) => unknown): unknown =>
    Object.defineProperty(Wrapper.prototype, key, { configurable: true, get });
  answer('__v_skip', function () {
    return offer(this);
  });
  answer('__v_isRef', () => offer(undefined));
  answer(Symbol.toStringTag, function () {
    const isOffered = offered === this;
    offer(undefined);
    return isOffered && track(this) ? 'Wrapper' : undefined;
  });
  // So that `watch(person, …)` takes it.
  answer('__v_isReactive', function () {
    return tracked.has(this) || undefined;
  });
}

function offer(wrapper: object | undefined): undefined {
  offered = wrapper;
  return undefined;
}

/** False for a reused wrapper. It changes inside its lens, which only a proxy can see. */
function track(wrapper: Wrapper): boolean {
  if (tracked.has(wrapper)) return true;
  if (!isWrapper(wrapper) || !trackWrapper(wrapper, newSignal())) return false;
  tracked.add(wrapper);
  trackOwnFields(wrapper);
  return true;
}

/** Does for the fields of a subclass what the proxy would have done. */
function trackOwnFields(wrapper: Wrapper): void {
  const fields: Record<string, unknown> = reactive({});
  for (const [name, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(wrapper))) {
    if (!writable) continue;
    fields[name] = value;
    Reflect.defineProperty(wrapper, name, { get: () => fields[name], set: (next) => (fields[name] = next) });
  }
}

function newSignal(): Signal {
  let signal!: Signal;
  customRef((read, changed) => {
    signal = { read, changed };
    return { get() {}, set() {} };
  });
  return signal;
}
