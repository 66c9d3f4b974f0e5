import assert from "node:assert/strict";
import { wetRow } from "../../testing/setups.ts";
import { guessContact, reviseContact } from "./contact.ts";

/** One node under a ceiling, or at no wall, with a weight and inertia of 2 × (3 / 0.5 + 4) N. */
function node({ free = 0, inward = -1, previous = -3, pressure = 0, v = 0 }) {
  return {
    walls: { free: [[free]], inward: [[inward]] },
    ...{ previous: [[previous]], velocity: [[v]], force: [[-4]] },
    ...{ guess: [pressure], mass: [2], dt: 0.5 },
    domain: { ...wetRow(1), settings: { density: 10 } },
  };
}

Deno.test("a node starts free if it was leaving its wall under no more than ρ v²", () => {
  const states = [{ pressure: 90 }, { pressure: 91 }, { previous: 3 }, {
    previous: 0,
  }, { inward: 0 }];
  const free = states.map(node).map((flow) => {
    guessContact(flow);
    return flow.walls.free[0][0];
  });
  assert.deepEqual(free, [1, 0, 0, 0, 0]);
});

Deno.test("a wall lets go when it pulls by more than round-off, and holds what would enter it", () => {
  // The state and the wall's force; then whether it changes, is free, and its velocity.
  const cases = [
    [{}, 2.1e-5, [true, 1, 0]],
    [{}, 1.9e-5, [false, 0, 0]],
    [{}, -1, [false, 0, 0]],
    [{}, undefined, [false, 0, 0]],
    [{ inward: 0, v: 7 }, 1, [false, 0, 7]],
    [{ free: 1, v: 2 }, undefined, [true, 0, 0]],
    [{ free: 1, v: 0 }, 1, [false, 1, 0]],
    [{ free: 1, v: -2 }, 1, [false, 1, -2]],
  ];
  for (const [state, force, expected] of cases) {
    const flow = node(state), changed = reviseContact(flow, force && [[force]]);
    assert.deepEqual(
      [changed, flow.walls.free[0][0], flow.velocity[0][0]],
      expected,
    );
  }
});
