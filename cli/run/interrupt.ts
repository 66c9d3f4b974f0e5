/** A last word before Ctrl-C or `kill` ends the process. */

const SIGNALS: Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT"]
  : ["SIGINT", "SIGTERM"];

/** Milliseconds between two waits, each of which costs about 2. */
const PATIENCE = 50;

/** Another rank of the run has had a signal. */
export class Interrupted extends Error {
  constructor(readonly signal: Deno.Signal) {
    super(signal);
  }
}

/** The exit code that shells give to a death by one of those signals. */
export function codeOf(signal: Deno.Signal): number {
  return signal === "SIGINT" ? 130 : 143;
}

/**
 * Until it is disposed of, calls `last` at a signal and then dies of that signal, so that a
 * shell's loop stops too. The call comes between two turns of the event loop, for which work
 * that never waits must `heed` now and then.
 */
export function onInterrupt(
  last: (signal: Deno.Signal) => void | Promise<void>,
): Disposable & { heed(): Promise<void> } {
  const listeners = SIGNALS.map((signal): [Deno.Signal, () => void] => [
    signal,
    async () => {
      try {
        await last(signal);
      } finally {
        stopListening();
        if (Deno.build.os === "windows") Deno.exit(130);
        Deno.kill(Deno.pid, signal);
        // Another thread takes the signal. No step may run meanwhile.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
        Deno.exit(codeOf(signal));
      }
    },
  ]);
  function stopListening() {
    for (const entry of listeners) Deno.removeSignalListener(...entry);
  }
  for (const entry of listeners) Deno.addSignalListener(...entry);
  let heeded = performance.now();
  return {
    async heed() {
      if (performance.now() - heeded < PATIENCE) return;
      await new Promise((wake) => setTimeout(wake));
      heeded = performance.now();
    },
    [Symbol.dispose]: stopListening,
  };
}
