// A save needs a little of the heap that all sql.js databases share, and is needed most when that heap is full.
import type { WasmApi } from '../wasm/api.js';

// The copy has a page cache of 2 MB, whatever the size of the database.
const RESERVE_BYTES = 4 << 20;

let reserve = 0;

/** Sets memory aside, if there is any and that is not done yet. */
export function holdReserve(api: WasmApi): void {
  try {
    reserve ||= api.malloc(RESERVE_BYTES);
  } catch {
    // The next save tries again.
  }
}

/** Lends the reserve to `work`. */
export function withReserve<Result>(api: WasmApi, work: () => Result): Result {
  if (reserve) api.giveBack(reserve);
  reserve = 0;
  try {
    return work();
  } finally {
    holdReserve(api);
  }
}
