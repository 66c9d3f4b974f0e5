import assert from "node:assert/strict";
import { couetteFarField, couetteTwoWalls } from "./couette.ts";
import { near } from "./testing/near.ts";

const H = 1e-3;
const channel = (Re, Da, ratio) => ({
  height: H,
  gap: 0.1 * H,
  porosity: 0.5,
  permeability: Da * H * H * 0.25,
  A: 150,
  B: 1.75,
  viscosity: 1e-3,
  effectiveViscosity: ratio * 1e-3,
  density: 1000,
  speed: 0.01 * Re,
});

// Re, Da, viscosity ratio, u at the interface, a depth into the layer over H, and u there.
const conditions = [
  [1, 1e-2, 1, 0.4958930425, 0.1, 0.1805336529],
  [1, 1e-2, 4, 0.3308886159, 0.1, 0.1998217922],
  [1, 1e-4, 1, 0.0908838055, 0.01, 0.03342781654],
  [1, 1e-4, 4, 0.04761177718, 0.01, 0.02887618085],
  [100, 1e-2, 1, 0.3524937489, 0.1, 0.08109710705],
  [100, 1e-2, 4, 0.2368525144, 0.1, 0.114480901],
  [100, 1e-4, 1, 0.08854348962, 0.01, 0.03197653982],
  [100, 1e-4, 4, 0.04691845905, 0.01, 0.02828273672],
];

Deno.test("couetteFarField() gives all eight conditions", () => {
  for (const [Re, Da, ratio, edge, depth, inside] of conditions) {
    const u = couetteFarField(channel(Re, Da, ratio));
    assert.equal(u(0), 1);
    near(u(0.05 * H), (1 + edge) / 2);
    near(u(0.1 * H), edge);
    near(u((0.1 + depth) * H), inside);
  }
});

Deno.test("couetteTwoWalls() departs from the far field only by the top plate", () => {
  for (const [Re, Da, ratio] of conditions) {
    const far = couetteFarField(channel(Re, Da, ratio));
    const walls = couetteTwoWalls(channel(Re, Da, ratio));
    assert.ok(Math.abs(walls(H)) < 1e-12);
    for (let y = 0; y < H; y += H / 333) {
      assert.ok(Math.abs(far(y) - walls(y)) < far(H) + 1e-6, `at ${y}`);
    }
  }
  near(couetteFarField(channel(1, 1e-2, 4))(H), 0.0036, 0.02);
});

Deno.test("couetteTwoWalls() is a hyperbolic sine for Darcy drag", () => {
  const u = couetteTwoWalls({ ...channel(1, 1e-2, 4), B: 0 });
  const edge = 1 / (1 + 4 * 0.1 * 5 / Math.tanh(4.5));
  near(u(0.1 * H), edge, 1e-6);
  near(u(0.8 * H), edge * Math.sinh(1) / Math.sinh(4.5), 1e-6);
});
