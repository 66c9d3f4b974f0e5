/** 1.1: the water has exactly the volume of the pores below it, and must fill them. */

import { patchBenchmark } from "./parts/patch.ts";

export default patchBenchmark({
  id: "1.1",
  title: "Water filling a porous block",
  purpose:
    "Volume is kept as water enters porous ground and takes twice the room, and the solver converges quickly.",
  layerBottom: 0,
  resting: 0.2,
  descent: 1,
  quickEnd: 1.6,
  limits: {
    resting: { quick: [0.04, 0.08, 0.0015], paper: [0.027, 0.03, 0.0015] },
    descent: [0.024, 0.023, 0.0062],
  },
  fractionalDrifts: ["paper"],
  paperKrylov: [56, 85],
});
