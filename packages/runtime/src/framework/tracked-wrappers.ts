// How a framework sees a wrapper's edits with no proxy around it. Every getter reads the wrapper's lens, and every
// edit, save or rollback gives it another (see entity/copies.ts). So one accessor in the lens's place sees them all.
// A reused wrapper moves its lens instead, and is not tracked.
//
// Only a change that shows is reported. A save reads the wrapper and gives it another lens, so an effect that saves
// would otherwise run itself again without end.
import { holderOf, peekLensWith } from '../entity/copies.js';
import { Lens, lens } from '../entity/lens.js';
import { relationshipsIn } from '../entity/links.js';
import { Wrapper } from '../entity/wrapper.js';
import { sameBytes } from '../query/kept-rows.js';

/** A framework's unit of change. */
export interface Signal {
  /** Makes the running effect or render, if there is one, depend on it. */
  read(): void;
  /** Runs those again. */
  changed(): void;
}

const tracking = Symbol('rowlens.tracking');

interface Tracking {
  lens: Lens;
  /** The wrapper as the framework last heard of it. */
  reported: unknown[] | undefined;
  checkQueued: boolean;
  readonly signal: Signal;
}

interface Tracked {
  [tracking]: Tracking;
}

let peeking = false;
/** That of the wrapper whose getter is running. */
let currentSignal: Signal | undefined;
let ownerSignal: Signal | undefined;

const TRACKED_LENS = {
  enumerable: true,
  configurable: true,
  get(this: Tracked): Lens {
    const state = this[tracking];
    if (!peeking) (currentSignal = state.signal).read();
    return state.lens;
  },
  set(this: Tracked, next: Lens): void {
    const state = this[tracking];
    state.reported ??= shownBy(state.lens);
    state.lens = next;
    reportChange(state);
    if (state.checkQueued) return;
    // A rollback takes the next lens first, and changes it afterwards.
    state.checkQueued = true;
    queueMicrotask(() => {
      state.checkQueued = false;
      reportChange(state);
    });
  },
};

/**
 * Call it once, before `trackWrapper`. From then on, a link's getter gives what `trackLink` returns for its rows, so
 * that `push` on them can be seen too. `signal` is that of the link's owner, if every wrapper is tracked.
 */
export function startTracking(trackLink: (rows: object, signal: Signal | undefined) => object): void {
  // An effect that only sets a field must not run again, and undo it, when someone else edits the row.
  peekLensWith((wrapper) => {
    peeking = true;
    const current = wrapper[lens];
    peeking = false;
    return current;
  });
  const { link } = Lens.prototype;
  Lens.prototype.link = function <Value>(this: Lens, relationship: number): Value {
    const signal = this.reused ? undefined : currentSignal;
    const rows = readingLinks(signal, () => link.call(this, relationship) as object | null);
    return (rows && trackLink(rows, signal)) as Value;
  };
  const { toJSON } = Wrapper.prototype;
  Wrapper.prototype.toJSON = function (this: Wrapper) {
    return readingLinks(this[lens].reused ? undefined : currentSignal, () => toJSON.call(this));
  };
}

/** The first read of a link makes its wrappers. Meanwhile, this gives the signal of the link's owner. */
export function signalOfLinkOwner(): Signal | undefined {
  return ownerSignal;
}

function readingLinks<Result>(signal: Signal | undefined, read: () => Result): Result {
  const outer = ownerSignal;
  ownerSignal = signal;
  try {
    return read();
  } finally {
    ownerSignal = outer;
  }
}

/** Makes the wrapper report its reads and changes to `signal`. Returns false if it does so already, or cannot. */
export function trackWrapper(wrapper: Wrapper, signal: Signal): boolean {
  const holder = holderOf(wrapper);
  const [owner, key] = holder ? [holder, 'lens'] : [wrapper, lens];
  if (tracking in owner || wrapper[lens].reused) return false;
  const first = wrapper[lens];
  const state: Tracking = {
    lens: first,
    reported: first.edits && shownBy(first),
    checkQueued: false,
    signal,
  };
  return (
    Reflect.defineProperty(owner, tracking, { value: state, configurable: true }) &&
    Reflect.defineProperty(owner, key, TRACKED_LENS)
  );
}

function reportChange(state: Tracking): void {
  const [before, now] = [state.reported!, shownBy(state.lens)];
  state.reported = now;
  const isSame = (a: unknown, b: unknown): boolean =>
    a instanceof Uint8Array && b instanceof Uint8Array ? sameBytes(a, b) : a === b;
  if (!now.every((part, at) => isSame(part, before[at]))) state.signal.changed();
}

/** The links, and the columns in their stored form: an edit may be an array that is changed and then assigned again. */
function shownBy(row: Lens): unknown[] {
  const columns = row.schema.columns.map((column) => {
    try {
      const value = row.has(column) ? row.current(column) : undefined;
      return value instanceof Uint8Array ? new Uint8Array(value) : value;
    } catch (error) {
      // It is the getter's to report.
      return (error as Error).message;
    }
  });
  return [row.source.links, ...relationshipsIn(row).map((_, at) => row.links?.get(at)?.value), ...columns];
}
