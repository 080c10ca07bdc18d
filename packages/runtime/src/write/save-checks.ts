import type { Wrapper } from '../entity/wrapper.js';

/** For a wrapper, a function that `save` calls first, and that throws if saving it would lose what its caller meant. */
export const saveChecks = /* @__PURE__ */ new WeakMap<Wrapper, () => void>();
