/** The tank, deadlocked: it uses no processor time and never ends. */

import { tank } from "./tank.ts";

export default {
  ...tank,
  variants: { low: tank.variants.low },
  checks: undefined,
  record: (): unknown =>
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
};
