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
