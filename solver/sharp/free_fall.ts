import type { Momentum } from "./momentum.ts";
import type { Water } from "./water.ts";

/** The share of its weight that pressure may bear anywhere in water that counts as falling. */
const FALLING = 0.1;

/**
 * Points move with the step's last flux, which keeps surface waves from growing. Water that no pressure
 * holds up has no waves, and moves with the mean flux, which is exact in free fall.
 */
export function centreFreeFall(water: Water, momentum: Momentum): void {
  const {
    active,
    slope,
    carried,
    pull,
    flow: { dt },
    network,
  } = water;
  const { conduits, terrain, grid, byLink } = network;
  const g = pull / grid.cell;
  let held = 0;
  for (let k = 0; k < active.count && held < FALLING * g; k++) {
    const link = active.items[k];
    if (!network.ownsLink(link)) continue;
    held = Math.max(
      held,
      Math.abs(slope[link] + g * terrain.down[conduits[link].axis]),
    );
  }
  held = grid.whole.max(held);
  if (!(held < FALLING * g)) return;
  for (let k = 0; k < active.count; k++) {
    carried[active.items[k]] -= (1 - held / (FALLING * g)) *
      momentum.lead(active.items[k], dt);
  }
  byLink.share(carried);
}
