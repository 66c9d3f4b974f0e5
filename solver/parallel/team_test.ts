import assert from "node:assert/strict";
import { Arena, newMemory } from "./arena.ts";
import { Team } from "./team.ts";

/** A team of two. The leader's parts wait until the worker has taken one, in which it does `body`. */
async function pair(body) {
  const memory = newMemory(1e5, 2),
    arena = new Arena(memory, 2),
    team = new Team(arena, 2),
    taken = arena.integers(1);
  const run = team.loop(() => Atomics.wait(taken, 0, 0, 10_000));
  const source = `
    import { Arena } from "${new URL("arena.ts", import.meta.url)}";
    import { Team } from "${new URL("team.ts", import.meta.url)}";
    onmessage = ({ data }) => {
      const arena = new Arena(data, 2, 1), team = new Team(arena, 2), taken = arena.integers(1);
      team.loop(() => { Atomics.store(taken, 0, 1); Atomics.notify(taken, 0); ${body} });
      postMessage(0);
      team.serve();
    };`;
  const worker = new Worker(
    `data:text/javascript,${encodeURIComponent(source)}`,
    { type: "module" },
  );
  await new Promise((
    ready,
  ) => (worker.onmessage = ready, worker.postMessage(memory)));
  return {
    team,
    run,
    taken,
    [Symbol.dispose]: () => (team.stop(), worker.terminate()),
  };
}

Deno.test("a worker takes its share of a loop", async () => {
  using both = await pair("");
  both.run(4);
  assert.equal(both.taken[0], 1);
});

Deno.test("a worker that throws ends the loop with its error", async () => {
  using both = await pair("throw new RangeError('out of luck');");
  assert.throws(
    () => both.run(4),
    /A worker thread died \(RangeError: out of luck\)/,
  );
  assert.throws(() => both.run(4), /died/);
});

Deno.test("a worker that vanishes ends the loop with an error, not a hang", async () => {
  using both = await pair("Atomics.wait(taken, 0, 1, 3000);");
  both.team.patience = 5;
  assert.throws(() => both.run(4), /stopped answering/);
});

Deno.test("an interlocked loop runs its even parts first", () => {
  const order = [];
  new Team(new Arena(newMemory(1e5, 1)), 1).interlockedLoop((part) =>
    order.push(part)
  )(5);
  assert.deepEqual(order, [0, 2, 4, 1, 3]);
});
