/**
 * The one block of memory that holds a simulation. Every thread makes the same calls in the same
 * order, and so gets views of the same arrays without being sent any.
 */

import { InputError } from "../../base/input_error.ts";

const PAGE = 65536;
const MOST_PAGES = 65535;
const ALIGNMENT = 64;
/** Bytes of scratch for each thread. */
const LOCAL_BYTES = 6 * PAGE;

/** The most that WebAssembly can address, in bytes. */
export const ARENA_LIMIT = MOST_PAGES * PAGE;

/**
 * Memory for about this many bytes of arrays. Its size is fixed, which lets the kernels check their
 * addresses against a constant. Pages that are never written cost nothing.
 */
export function newMemory(bytes: number, threads: number): WebAssembly.Memory {
  const pages = Math.min(
    MOST_PAGES,
    Math.ceil((bytes + threads * LOCAL_BYTES) / PAGE),
  );
  return new WebAssembly.Memory({
    initial: pages,
    maximum: pages,
    shared: true,
  });
}

/** The arrays do not fit. */
export class ArenaFull extends InputError {
  constructor() {
    super(
      "the case needs more than the solver's 4 GiB: raise grid.cell or lower fluid.pointsPerCell",
    );
  }
}

/** Hands out zeroed typed arrays. */
export class Arena {
  /** Arrays that start below this byte belong to one thread alone. */
  readonly localEnd: number;
  #shared: number;
  #annexed = 0;
  #local: number;
  readonly #localLimit: number;

  constructor(
    readonly memory: WebAssembly.Memory,
    threads = 1,
    readonly thread: number = 0,
    /** The leader's {@link Arena.annex}es, which the others are sent. */
    readonly annexes: SharedArrayBuffer[] = [],
  ) {
    // Address 0 stays unused, so that kernels can take it for "none".
    this.#local = thread * LOCAL_BYTES + ALIGNMENT;
    this.#localLimit = (thread + 1) * LOCAL_BYTES;
    this.localEnd = threads * LOCAL_BYTES;
    this.#shared = this.localEnd;
  }

  /** Doubles that all threads see. */
  floats(length: number): Float64Array {
    const start = this.#reserve(8 * length);
    return new Float64Array(this.memory.buffer, start, length);
  }

  /** Singles that all threads see. */
  singles(length: number): Float32Array {
    const start = this.#reserve(4 * length);
    return new Float32Array(this.memory.buffer, start, length);
  }

  /** Integers that all threads see. */
  integers(length: number): Int32Array {
    const start = this.#reserve(4 * length);
    return new Int32Array(this.memory.buffer, start, length);
  }

  /** Bytes that all threads see but no kernel does, outside the block and its limit. */
  annex(bytes: number): SharedArrayBuffer {
    return this.annexes[this.#annexed++] ??= new SharedArrayBuffer(bytes);
  }

  /** Doubles for this thread alone. */
  localFloats(length: number): Float64Array {
    return new Float64Array(
      this.memory.buffer,
      this.#reserveLocal(8 * length),
      length,
    );
  }

  /** Integers for this thread alone. */
  localIntegers(length: number): Int32Array {
    return new Int32Array(
      this.memory.buffer,
      this.#reserveLocal(4 * length),
      length,
    );
  }

  #reserve(bytes: number): number {
    const start = this.#shared;
    // The slack lets SIMD loops read past an array's end, and staggers arrays across cache sets.
    this.#shared += aligned(bytes) + 3 * ALIGNMENT;
    if (this.#shared > this.memory.buffer.byteLength) {
      throw new ArenaFull();
    }
    return start;
  }

  #reserveLocal(bytes: number): number {
    const start = this.#local;
    this.#local += aligned(bytes);
    if (this.#local > this.#localLimit) {
      throw new RangeError("A thread's scratch is full");
    }
    return start;
  }
}

function aligned(bytes: number): number {
  return Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
}

let collectGarbage: (() => void) | undefined;

/** Gives back the arenas and large arrays that are no longer in use. The collector would let several pile up. */
export async function reclaim(): Promise<void> {
  const [v8, vm] = await Promise.all([import("node:v8"), import("node:vm")]);
  v8.setFlagsFromString("--expose-gc");
  await new Promise((resolve) => setTimeout(resolve));
  (collectGarbage ??= vm.runInNewContext("gc"))();
}
