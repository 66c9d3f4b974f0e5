/**
 * How easily each link passes water in the slow regime. Open water is given a slight drag, so that one
 * law serves everywhere. Forchheimer's drag follows the slopes of the last heads (Kačanov's iteration).
 */

import { peakOf } from "../boundary/schedule.ts";
import { suppliesOf } from "../model/supplies.ts";
import type { Stores } from "./stores.ts";

/** Open water conducts this many times as well as the loosest ground, or as any flow in the Case needs. */
const OPEN = 1e5;
/** An ease that changes by less than this share has converged. */
const LAG = 1e-3;

/** The links' ease: cells of water in a second, for each cell of head. */
export class Ease {
  readonly ofLink: Float64Array;
  readonly least: number;
  /** The conductivity of the loosest ground, in m/s, or 0. */
  readonly loosest: number;
  /** The drag of open water, as a link's `linear`. */
  readonly floor: number;
  readonly #g: number;
  readonly #quadratic: Int32Array;
  readonly #isLinear: boolean;
  /** Each link's slope where it is wet, and by piece and axis its sum and their number. */
  readonly #slope: Float64Array;
  readonly #sums: Float64Array;
  readonly #counts: Float64Array;

  /** Ponds level well within `moment` seconds. */
  constructor(readonly stores: Stores, moment: number) {
    const { conduits, pieces, grid, terrain: { model } } = stores.network,
      length = Math.max(...model.size);
    this.#g = -model.gravity[1];
    this.loosest = grid.whole.max(pieces.reduce(
      (most, { soil: { linear, skew } }) =>
        linear > 0
          ? Math.max(most, this.#g / linear / Math.min(...skew))
          : most,
      0,
    ));
    const needs = suppliesOf(model).map(({ kind, schedule }) =>
      kind === "level" ? 0 : peakOf(schedule) / grid.cell *
        (kind === "recharge" ? length : 1 / Math.min(1, ...model.size.slice(2)))
    );
    this.floor = this.#g /
      (OPEN * Math.max(this.loosest, length / moment, ...needs));
    this.ofLink = Float64Array.from(conduits, (_, link) => this.#at(link, 0));
    this.least = grid.whole.min(stores.ownLinks.reduce(
      (least, link) => Math.min(least, this.ofLink[link]),
      this.#g / this.floor,
    ));
    this.#quadratic = stores.links.filter((link) =>
      conduits[link].quadratic > 0
    );
    this.#isLinear = !grid.whole.any(this.#quadratic.length > 0);
    this.#slope = new Float64Array(conduits.length);
    this.#sums = new Float64Array(3 * pieces.length);
    this.#counts = new Float64Array(3 * pieces.length);
  }

  /** The share of a link's window that is wet. Through a level one, water may fall from a piece that is not full. */
  wetShare(link: number, head: Float64Array): number {
    const { low, high, network: { ends, conduits } } = this.stores;
    const lower = head[ends[2 * link]] - low[link],
      upper = head[ends[2 * link + 1]] - low[link];
    const share = conduits[link].axis === 1
      ? Math.max(0, upper) / (conduits[link].leak?.length ?? 1) +
        Math.max(0, lower)
      : Math.max(lower, upper) / (high[link] - low[link]);
    return share > 0 ? Math.min(1, share) : 0;
  }

  /** Follows the heads, and tells whether any ease has changed by enough to matter. */
  follow(head: Float64Array): boolean {
    if (this.#isLinear) return false;
    const { stores, ofLink } = this,
      { ends, conduits, grid, byLink } = stores.network;
    const slope = this.#slope,
      sums = this.#sums.fill(0),
      counts = this.#counts.fill(0);
    for (const link of this.#quadratic) {
      const { axis, leak, opening } = conduits[link],
        [from, to] = [head[ends[2 * link]], head[ends[2 * link + 1]]],
        share = this.wetShare(link, head);
      slope[link] = share && opening *
          (stores.meanOf(link, from, from > to) -
            stores.meanOf(link, to, from > to)) /
          share;
      for (let end = 0; !leak && end < 2; end++) {
        const k = 3 * ends[2 * link + end] + axis;
        sums[k] += share * slope[link], counts[k] += share;
      }
    }
    let changed = 0, all = 0;
    for (const link of this.#quadratic) {
      if (!stores.network.ownsLink(link)) continue;
      const { axis, leak } = conduits[link],
        [i, j] = [3 * ends[2 * link], 3 * ends[2 * link + 1]];
      let square = slope[link] ** 2;
      for (let a = 0; !leak && a < 3; a++) {
        if (a === axis) continue;
        square += ((sums[i + a] + sums[j + a]) /
          Math.max(1, counts[i + a] + counts[j + a])) ** 2;
      }
      const ease = this.#at(link, Math.sqrt(square)),
        weight = Math.abs(slope[link]) * this.wetShare(link, head);
      changed += weight * Math.abs(ease / ofLink[link] - 1), all += weight;
      ofLink[link] = ease;
    }
    byLink.share(ofLink);
    return grid.whole.sum(changed) > LAG * grid.whole.sum(all) + 1e-9;
  }

  #at(link: number, slope: number): number {
    const { conduits, grid } = this.stores.network,
      { area, opening, linear, quadratic } = conduits[link],
      drag = linear + this.floor;
    return area * opening * 2 * this.#g /
      (grid.cell *
        (drag + Math.sqrt(drag * drag + 4 * quadratic * this.#g * slope)));
  }
}
