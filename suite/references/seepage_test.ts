import { seepageSpeed, terminalSpeed } from "./seepage.ts";
import { near } from "./testing/near.ts";

const sand = { porosity: 0.5, conductivity: 0.1 };

Deno.test("seepageSpeed() with Darcy drag", () => {
  const darcy = { ...sand, B: 0 };
  near(seepageSpeed(darcy, 0.01), 0.07753596849);
  near(seepageSpeed(darcy, 0.05), 0.1827843756);
  near(seepageSpeed(darcy, 0.2), 0.19998902);
  near(terminalSpeed(darcy), 0.2);
  near(terminalSpeed(darcy, { gravity: 9.81 / 2 }), 0.1);
});

Deno.test("seepageSpeed() with Forchheimer drag", () => {
  near(seepageSpeed(sand, 0.01), 0.06246097507);
  near(seepageSpeed(sand, 0.05), 0.07748588345);
  near(terminalSpeed(sand), 0.07749049511);
});

Deno.test("seepageSpeed() is free fall in open water", () => {
  near(seepageSpeed({ porosity: 1 }, 2), 19.62);
});
