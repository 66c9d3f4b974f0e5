/** 1.2: the water passes through a porous layer, and must regain its own volume below it. */

import { patchBenchmark } from "./parts/patch.ts";

export default patchBenchmark({
  id: "1.2",
  title: "Water passing through a porous layer",
  purpose:
    "Volume is kept as water enters porous ground and leaves it again, and the solver converges quickly.",
  notes: [
    "The water that hangs below the layer is unstable and falls in fingers, so that only its final height is a fair test.",
  ],
  layerBottom: 0.2,
  resting: 0.1,
  descent: 0.3,
  quickEnd: 2.4,
  limits: {
    resting: { quick: [0.03, 0.03, 0.004], paper: [0.023, 0.03, 0.004] },
    descent: [0.016, 0.014, 0.006],
  },
  fractionalDrifts: ["quick", "paper"],
  paperKrylov: [34, 55],
});
