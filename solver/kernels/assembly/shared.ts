// @ts-nocheck: AssemblyScript, which asc checks when it builds kernels.wasm.
/** Addresses that one thread's kernels keep, and short names for operations on two doubles. */

export let dimension: i32 = 0;
export let support: i32 = 0;
export let perMetre: f64 = 0;
/** Bytes from one row of a jet to the next. */
export let rowBytes: usize = 0;
export let localEnd: usize = 0;
export let scratch: usize = 0;
export let groupStart: usize = 0;
export let groupEnds: usize = 0;
export let groupNodes: usize = 0;
export let xiX: usize = 0;
export let xiY: usize = 0;
export let xiZ: usize = 0;

export function configure(
  axes: i32,
  cell: f64,
  row: usize,
  local: usize,
  work: usize,
  starts: usize,
  ends: usize,
  nodes: usize,
  x: usize,
  y: usize,
  z: usize,
): void {
  dimension = axes;
  support = axes == 2 ? 9 : 27;
  perMetre = 1 / cell;
  rowBytes = row;
  localEnd = local;
  scratch = work;
  groupStart = starts;
  groupEnds = ends;
  groupNodes = nodes;
  xiX = x;
  xiY = y;
  xiZ = z;
}

/** The byte offset of a group's first point in an array of doubles. */
export function startOf(group: i32): usize {
  return usize(load<i32>(groupStart + (usize(group) << 2))) << 3;
}

/** The byte offset in an array of doubles of the index stored at an address. */
export function offsetAt(address: usize): usize {
  return usize(load<i32>(address)) << 3;
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

/** a × b + c, rounded twice, so that every processor gives the same bits. */
export function mad(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** The sum of the two lanes. */
export function total(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
}
