import type { Wrapper } from '../entity/wrapper.js';

/** A wrapper's edits and links at the moment that a save was planned. */
export interface SentRow {
  readonly edits: Map<number, unknown>;
  /** By link. */
  readonly members: Map<number, Wrapper[]>;
  onSameRow: () => boolean;
}

/** For each wrapper, the latest save that a client is still waiting for. The next one starts from what it sent. */
export const inFlight = /* @__PURE__ */ new WeakMap<Wrapper, SentRow>();

/** For each wrapper, the indexes of the columns that a client is loading. A save that overlaps reads them back too. */
export const requested = /* @__PURE__ */ new WeakMap<Wrapper, ReadonlySet<number>>();
