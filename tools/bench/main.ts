/** `deno task bench`: the speed benchmarks. They print figures and gate nothing. */

import { type Command, FLAGS, runProgram } from "../../cli/arguments.ts";
import { print, table } from "../../cli/output.ts";
import { InputError } from "../../base/input_error.ts";
import { thisMachine } from "../../suite/results/provenance.ts";
import { kernels } from "./kernels.ts";
import { besidePeer } from "./peer.ts";
import { balance, iterations, large, speedUp } from "./ranks.ts";
import { resolution } from "./resolution.ts";
import { krylov, profile, size, threading } from "./studies.ts";

interface Options {
  threads?: number;
  data?: string;
  peer?: string;
  peer3d?: string;
  peerDam?: string;
}

const STUDIES = {
  profile,
  krylov,
  threads: threading,
  size,
  kernels,
  resolution,
  ranks: speedUp,
  "rank-krylov": iterations,
  "rank-balance": balance,
  "rank-size": large,
};
const NAMES = Object.keys(STUDIES).join(", ");

const command: Command<Options> = {
  arguments: { "[studies...]": `any of ${NAMES} (default: profile)` },
  flags: [
    FLAGS.threads,
    FLAGS.data,
    {
      usage: "--peer <command>",
      help: "a shell command that runs the rock dam break in another solver",
    },
    {
      usage: "--peer-3d <command>",
      help:
        'one that runs the 3D dam break to 2 s; "$1" is its Case, and "$2" a folder for probes.csv',
    },
    {
      usage: "--peer-dam <command>",
      help: "one that solves the rectangular dam on 0.5 m cells, likewise",
    },
  ],
  async run(names, { threads, data, peer, peer3d, peerDam }) {
    const unknown = names.find((name) => !Object.hasOwn(STUDIES, name));
    if (unknown) {
      throw new InputError(
        `There is no study "${unknown}". Choose from ${NAMES}.`,
      );
    }
    const { cpu, cores, deno } = thisMachine();
    const show = (title: string, rows: string[][]): void =>
      print(`\n${title}\n${table(rows)}`);
    print(`${cpu}, ${cores} cores, Deno ${deno}`);
    if (!names.length && !peer && !peer3d && !peerDam) names = ["profile"];
    for (const name of names) {
      show(name, await STUDIES[name as keyof typeof STUDIES](threads));
    }
    if (peer) show("peer", await besidePeer("2d", peer, data));
    if (peer3d) show("peer in 3D", await besidePeer("3d", peer3d));
    if (peerDam) show("peer on the dam", await besidePeer("dam", peerDam));
    return 0;
  },
};

await runProgram("bench", "Time the solver, alone or beside another", command);
