import type { Wrapper } from '../entity/wrapper.js';

/** A wrapper as a save took it. */
export interface Capture {
  readonly edits: Map<number, unknown>;
  /** By link. */
  readonly members: Map<number, Wrapper[]>;
  inPlace: () => boolean;
}

/** For each wrapper, the latest save that a client is still waiting for. The next one starts from what it sent. */
export const inFlight = /* @__PURE__ */ new WeakMap<Wrapper, Capture>();
