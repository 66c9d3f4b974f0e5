import { near } from "./testing/near.ts";
import { standingWave } from "./wave.ts";

Deno.test("standingWave() meets the deep and the shallow limit", () => {
  near(standingWave({ depth: 500, wavelength: 156.131 }).period, 10, 1e-6);
  near(standingWave({ depth: 1 / 9.81, wavelength: 1e4 }).period, 1e4);
  near(
    standingWave({ depth: 1, wavelength: 2 * Math.PI }).period,
    2.2987,
    1e-4,
  );
});

Deno.test("standingWave() decays at 2νk²", () => {
  const oil = { viscosity: 0.09, density: 900 };
  near(standingWave({ depth: 1, wavelength: Math.PI, ...oil }).decayRate, 8e-4);
});
