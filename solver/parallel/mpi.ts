/** Ranks over the machine's own MPI library, which must have the binary interface of MPICH. */

import { InputError } from "../../base/input_error.ts";
import { messageOf } from "../../base/message.ts";
import type { Letter, Ranks } from "./ranks.ts";

// The constants of that interface.
const WORLD = 0x44000000, BYTE = 0x4c00010d, ANY_SOURCE = -2, FUNNELED = 1;
/** A status is five integers, of which the first counts bytes and the third is the sender. */
const STATUS = 5, SENDER = 2;

const WORK = 1, ALARM = 2, ALARM_BYTES = 4096;
/** Polls before a rank that waits lets others have its core, and between two looks for an alarm. */
const EAGER = 8, WATCH = 256;
/** Milliseconds after which it naps between those looks, each time for this share of its wait. */
const DROWSY = 50, NAP = 0.01, LONGEST_NAP = 5;

const bed = new Int32Array(new SharedArrayBuffer(4));
const nap = (ms: number): unknown => Atomics.wait(bed, 0, 0, ms);

const call = <const P extends Deno.NativeType[]>(...parameters: P) =>
  ({ parameters, result: "i32" }) as const;
const post = call("buffer", "i32", "i32", "i32", "i32", "i32", "buffer");
const SYMBOLS = {
  "MPI_Init_thread": call("pointer", "pointer", "i32", "buffer"),
  "MPI_Comm_rank": call("i32", "buffer"),
  "MPI_Comm_size": call("i32", "buffer"),
  "MPI_Isend": post,
  "MPI_Irecv": post,
  "MPI_Recv": post,
  "MPI_Iprobe": call("i32", "i32", "i32", "buffer", "buffer"),
  "MPI_Testall": call("i32", "buffer", "buffer", "buffer"),
  "MPI_Finalize": call(),
  "MPI_Abort": call("i32", "i32"),
  "sched_yield": call(),
  // The interface names this, and other libraries lack it.
  "MPIR_Dup_fn": { ...call(), optional: true },
} as const;

type Library = Deno.DynamicLibrary<typeof SYMBOLS>;

/** Integers that stay at one address. */
const integers = (length: number): Int32Array<ArrayBuffer> =>
  new Int32Array(new ArrayBuffer(4 * length));

/** Another rank cannot go on. */
export class Alarm extends Error {
  constructor(readonly rank: number, readonly text: string) {
    super(`rank ${rank}: ${text}`);
  }
}

function open(files: readonly string[], cure: string): Library {
  let fault: string | undefined;
  for (const file of files) {
    let library: Library;
    try {
      library = Deno.dlopen(file, SYMBOLS);
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
      fault ??= messageOf(error).replace(/^(Could not open library: )+/, "");
      continue;
    }
    if (library.symbols.MPIR_Dup_fn) return library;
    throw new InputError(
      `${file} does not have the binary interface of MPICH; Open MPI, for one, does not. ${cure}`,
    );
  }
  throw new InputError(`--mpi cannot load an MPI library (${fault}). ${cure}`);
}

/** This process among those that a launcher started. */
export class Mpi implements Ranks {
  readonly rank: number;
  readonly size: number;
  readonly #mpi: Library["symbols"];
  readonly #flag = integers(1);
  readonly #request = integers(1);
  readonly #requests: Int32Array<ArrayBuffer>;
  readonly #statuses: Int32Array<ArrayBuffer>;
  /** The letters under way, which the library reads or writes until they are done. */
  #pending: unknown[] = [];

  /**
   * Joins the others, through the first of some libraries that loads.
   *
   * @throws {InputError} Ending in `cure`, if none does or it is unlike MPICH.
   */
  constructor(files: readonly string[], cure: string) {
    const mpi = this.#mpi = open(files, cure).symbols, flag = this.#flag;
    mpi.MPI_Init_thread(null, null, FUNNELED, flag);
    this.rank = (mpi.MPI_Comm_rank(WORLD, flag), flag[0]);
    this.size = (mpi.MPI_Comm_size(WORLD, flag), flag[0]);
    this.#requests = integers(2 * this.size);
    this.#statuses = integers(2 * this.size * STATUS);
  }

  /** @throws {Alarm} If another rank has raised one. */
  trade(sends: readonly Letter[], receives: readonly Letter[]): void {
    const mpi = this.#mpi, flag = this.#flag, statuses = this.#statuses;
    let count = 0;
    this.#pending.push(sends, receives);
    for (const letter of receives) {
      this.#requests[count++] = this.#post(mpi.MPI_Irecv, letter, WORK);
    }
    for (const letter of sends) {
      this.#requests[count++] = this.#post(mpi.MPI_Isend, letter, WORK);
    }
    for (let polls = 1, since;; polls++) {
      mpi.MPI_Testall(count, this.#requests, flag, statuses);
      if (flag[0]) break;
      if (polls > EAGER) mpi.sched_yield();
      if (polls % WATCH > 0) continue;
      this.#heed();
      const now = performance.now(), waited = now - (since ??= now);
      if (waited > DROWSY) nap(Math.min(NAP * waited, LONGEST_NAP));
    }
    this.#pending.length -= 2;
    receives.forEach(([rank, { byteLength }], k) => {
      if (statuses[k * STATUS] === byteLength) return;
      throw new Error(
        `Rank ${rank} sent ${
          statuses[k * STATUS]
        } bytes where ${byteLength} were due. All ranks must run the same Seepline.`,
      );
    });
  }

  /** Tells rank 0 that this rank cannot go on, and waits to be ended. */
  raise(text: string): never {
    const bytes = new TextEncoder().encode(text).slice(0, ALARM_BYTES),
      request = integers(1);
    this.#pending.push(bytes);
    request[0] = this.#post(this.#mpi.MPI_Isend, [0, bytes], ALARM);
    for (;;) {
      this.#mpi.MPI_Testall(1, request, this.#flag, this.#statuses);
      nap(20);
    }
  }

  /** Leaves in good order. All ranks must. */
  finish(): void {
    this.#mpi.MPI_Finalize();
  }

  /** Ends all ranks, with an exit code. */
  abort(code: number): void {
    this.#mpi.MPI_Abort(WORLD, code);
  }

  #post(
    start: Library["symbols"]["MPI_Isend"],
    [rank, bytes]: Letter,
    tag: number,
  ): number {
    const { buffer, byteOffset, byteLength } = bytes,
      view = new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength);
    start(view, byteLength, BYTE, rank, tag, WORLD, this.#request);
    return this.#request[0];
  }

  #heed(): void {
    const status = integers(STATUS), found = integers(1);
    this.#mpi.MPI_Iprobe(ANY_SOURCE, ALARM, WORLD, found, status);
    if (!found[0]) return;
    const bytes = new Uint8Array(new ArrayBuffer(status[0])),
      rank = status[SENDER];
    this.#mpi.MPI_Recv(bytes, bytes.length, BYTE, rank, ALARM, WORLD, status);
    throw new Alarm(rank, new TextDecoder().decode(bytes));
  }
}
