import { measureAllocation } from './measures/allocation.mjs';
console.log(JSON.stringify((await measureAllocation()).bytesPerRow));
