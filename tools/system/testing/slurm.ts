/** A private Slurm of one node, on loopback, run by whoever runs the tests. */

import { lookup } from "node:dns/promises";
import { userInfo } from "node:os";
import { join } from "node:path";
import { until } from "../../../cli/gate/testing/program.ts";
import { exists } from "../../../base/files.ts";

const PATH = `${Deno.env.get("PATH")}:/usr/sbin`;

/** Slurm's daemons listen at the address of the host's name, so that must be loopback. */
export const address: string | undefined = await lookup(Deno.hostname(), 4)
  .then(({ address }) => address.startsWith("127.") ? address : undefined)
  .catch(() => undefined);

function freePorts(): number[] {
  using first = Deno.listen({ hostname: address, port: 0 });
  using second = Deno.listen({ hostname: address, port: 0 });
  return [first.addr.port, second.addr.port];
}

function configuration(dir: string, processors: number): string {
  const [host] = Deno.hostname().split(".");
  const [controller, node] = freePorts();
  return Object.entries({
    ClusterName: "seepline",
    SlurmctldHost: `${host}(${address})`,
    SlurmctldPort: controller,
    SlurmdPort: node,
    CommunicationParameters: "NoCtldInAddrAny,NoInAddrAny",
    SlurmUser: userInfo().username,
    SlurmdUser: userInfo().username,
    AuthInfo: `socket=${dir}/munge`,
    StateSaveLocation: dir,
    SlurmdSpoolDir: dir,
    SlurmctldPidFile: `${dir}/controller.pid`,
    SlurmdPidFile: `${dir}/node.pid`,
    ProctrackType: "proctrack/pgid",
    MailProg: "/bin/true",
    SchedulerParameters: "sched_interval=1,batch_sched_delay=0",
    NodeName: `${host} NodeAddr=${address} CPUs=${processors}`,
    SlurmdParameters: "config_overrides",
    PartitionName: "test Nodes=ALL Default=YES",
  }).map(([key, value]) => `${key}=${value}\n`).join("");
}

/** A running cluster. */
export interface Cluster extends AsyncDisposable {
  /** What points Slurm's commands at it. */
  env: Record<string, string>;
  /** Runs one of those commands and returns what it prints. */
  ask(program: string, ...args: string[]): Promise<string>;
}

/** Starts the daemons and waits until the node takes jobs. */
export async function startSlurm(processors = 1): Promise<Cluster> {
  const dir = Deno.makeTempDirSync({ prefix: "seepline-slurm-" });
  Deno.chmodSync(dir, 0o755);
  const env = { PATH, SLURM_CONF: join(dir, "slurm.conf") };
  Deno.writeTextFileSync(env.SLURM_CONF, configuration(dir, processors));
  const key = crypto.getRandomValues(new Uint8Array(64));
  Deno.writeFileSync(join(dir, "key"), key, { mode: 0o600 });

  const daemons: Deno.ChildProcess[] = [];
  const launch = (program: string, ...args: string[]) =>
    daemons.unshift(
      new Deno.Command(program, { args, env, stdout: "null", stderr: "null" })
        .spawn(),
    );
  const ask = async (program: string, ...args: string[]) => {
    const { stdout } = await new Deno.Command(program, { args, env }).output();
    return new TextDecoder().decode(stdout).trim();
  };
  const stop = async () => {
    for (const daemon of daemons) await daemon[Symbol.asyncDispose]();
    Deno.removeSync(dir, { recursive: true });
  };
  try {
    launch(
      "munged",
      ...["--foreground", `--socket=${dir}/munge`, `--key-file=${dir}/key`],
      ...[`--pid-file=${dir}/munge.pid`, `--seed-file=${dir}/seed`],
    );
    await until(() => exists(join(dir, "munge")));
    launch("slurmctld", "-D");
    launch("slurmd", "-D");
    await until(async () => await ask("sinfo", "-h", "-o", "%t") === "idle");
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    env,
    ask,
    async [Symbol.asyncDispose]() {
      await ask("scancel", "--partition=test");
      await until(async () => await ask("squeue", "-h") === "").finally(stop);
    },
  };
}
