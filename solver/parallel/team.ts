/**
 * Shares loops between threads. A loop is cut into parts that do not depend on the number of
 * threads, and parts that add to the same nodes run in a fixed order, so that results are
 * bit-identical for any count.
 */

import type { Arena } from "./arena.ts";

/** The most parts that a loop may have. */
export const MOST_PARTS = 256;

// Words of the control block, a cache line apart. Tickets count up for ever, one for each part.
const NEXT = 0,
  LIMIT = 16,
  DONE = 32,
  TASK = 48,
  PARTS = 49,
  STOP = 50,
  FAILED = 51;
const SPINS = 20_000;
const NAP_MS = 20;
const MESSAGE_LENGTH = 400;

interface Task {
  body: (part: number) => void;
  interlocked: boolean;
}

/** One thread's end of the team. Thread 0 leads; the others {@link Team.serve}. */
export class Team {
  /** Naps that a thread sits through for one part before it takes its worker for dead. */
  patience = 6000;
  readonly #tasks: Task[] = [];
  readonly #control: Int32Array;
  readonly #finished: Int32Array;
  readonly #message: Int32Array;

  constructor(arena: Arena, readonly threads: number) {
    this.#control = arena.integers(64);
    this.#finished = arena.integers(MOST_PARTS);
    this.#message = arena.integers(MESSAGE_LENGTH);
  }

  /** Declares a loop of independent parts. The result runs that many parts. */
  loop(body: (part: number) => void): (parts: number) => void {
    return this.#declare({ body, interlocked: false });
  }

  /**
   * Declares a loop whose parts, in a ring, write to memory that their two neighbours write too.
   * An odd part starts when its even neighbours have ended.
   */
  interlockedLoop(body: (part: number) => void): (parts: number) => void {
    return this.#declare({ body, interlocked: true });
  }

  /** Runs parts as they are offered, until {@link Team.stop}. */
  serve(): void {
    const control = this.#control;
    try {
      while (Atomics.load(control, STOP) === 0) {
        const limit = Atomics.load(control, LIMIT);
        this.#work();
        for (
          let i = 0;
          i < SPINS && Atomics.load(control, LIMIT) === limit;
          i++
        );
        Atomics.wait(control, LIMIT, limit, 10 * NAP_MS);
      }
    } catch (error) {
      this.fail(String(error));
    }
  }

  /** Records that a worker has died, which ends the leader's current or next loop with an error. */
  fail(reason: string): void {
    if (Atomics.load(this.#control, FAILED) !== 0) return;
    const text = reason.slice(0, MESSAGE_LENGTH) || "no reason given";
    for (let i = 0; i < text.length; i++) this.#message[i] = text.charCodeAt(i);
    Atomics.store(this.#control, FAILED, text.length);
  }

  /** Sends the workers home. */
  stop(): void {
    Atomics.store(this.#control, STOP, 1);
    Atomics.notify(this.#control, LIMIT);
  }

  #declare(task: Task): (parts: number) => void {
    const id = this.#tasks.push(task) - 1;
    const control = this.#control;
    return (parts) => {
      if (this.threads === 1 || parts === 1) {
        for (let k = 0; k < parts; k++) {
          task.body(task.interlocked ? evensFirst(k, parts) : k);
        }
        return;
      }
      this.#throwIfFailed();
      control[TASK] = id;
      control[PARTS] = parts;
      const limit = (control[LIMIT] + parts) | 0;
      Atomics.store(control, LIMIT, limit);
      Atomics.notify(control, LIMIT);
      this.#work();
      this.#await(control, DONE, limit);
    };
  }

  #work(): void {
    const control = this.#control;
    for (;;) {
      const ticket = Atomics.load(control, NEXT),
        limit = Atomics.load(control, LIMIT);
      if (ticket === limit) return;
      if (
        Atomics.compareExchange(control, NEXT, ticket, (ticket + 1) | 0) !==
          ticket
      ) continue;
      // The leader cannot move on while this ticket is out, so the task's words hold still.
      const { body, interlocked } = this.#tasks[control[TASK]],
        parts = control[PARTS];
      let part = parts - ((limit - ticket) | 0);
      if (interlocked) {
        part = evensFirst(part, parts);
        if (part % 2 === 1) {
          this.#await(this.#finished, part - 1, limit);
          this.#await(this.#finished, (part + 1) % parts, limit);
        }
      }
      body(part);
      Atomics.store(this.#finished, part, limit);
      Atomics.notify(this.#finished, part);
      Atomics.add(control, DONE, 1);
      Atomics.notify(control, DONE);
    }
  }

  #await(words: Int32Array, index: number, value: number): void {
    for (let i = 0; i < SPINS; i++) {
      if (Atomics.load(words, index) === value) return;
    }
    for (let naps = 0;;) {
      const seen = Atomics.load(words, index);
      if (seen === value) return;
      this.#throwIfFailed();
      naps = Atomics.wait(words, index, seen, NAP_MS) === "timed-out"
        ? naps + 1
        : 0;
      if (naps > this.patience) this.fail("it stopped answering");
    }
  }

  #throwIfFailed(): void {
    const length = Atomics.load(this.#control, FAILED);
    if (length === 0) return;
    const reason = String.fromCharCode(...this.#message.subarray(0, length));
    throw new Error(
      `A worker thread died (${reason}). Run again with one thread.`,
    );
  }
}

function evensFirst(k: number, parts: number): number {
  const evens = (parts + 1) >> 1;
  return k < evens ? 2 * k : 2 * (k - evens) + 1;
}

/** How many parts to cut `count` items into so that each has about `grain` of them. */
export function partsOf(count: number, grain: number): number {
  return Math.max(1, Math.min(MOST_PARTS, Math.floor(count / grain)));
}

/** The first item of a part; `part = parts` gives the end. */
export function startOf(part: number, parts: number, count: number): number {
  return Math.floor(part * count / parts);
}
