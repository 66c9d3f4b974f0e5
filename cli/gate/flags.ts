/** The flags that the commands on benchmarks share. */

import { type Flag, FLAGS, positiveNumber } from "../arguments.ts";

/** Which runs of which suite. */
export const SELECTION_FLAGS: Flag[] = [
  FLAGS.tier,
  FLAGS.scheme,
  FLAGS.variant,
  FLAGS.suite,
  FLAGS.golden,
  FLAGS.data,
];

/** What runs may take. */
export const RESOURCE_FLAGS: Flag[] = [
  FLAGS.jobs,
  FLAGS.threads,
  {
    usage: "--patience <seconds>",
    help: "processor time without a step that counts as a hang (default: 60)",
    parse: positiveNumber,
  },
  {
    usage: "--memory <GB>",
    help: "the most that one run may hold (default: 3/4 of the machine's)",
    parse: positiveNumber,
  },
];
