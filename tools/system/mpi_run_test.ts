/** `seepline run --mpi` under real MPICH: its files, its checkpoints and its ways of failing. */

import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { exists } from "../../base/files.ts";
import { execute } from "../../base/process.ts";
import { ending, until } from "../../cli/gate/testing/program.ts";
import { contents } from "../../cli/run/testing/contents.ts";
import { assertClose } from "../../solver/testing/setups.ts";
import { ROOT } from "../../suite/plan/suite.ts";
import { Launcher, SEEPLINE } from "./testing/mpi.ts";
import { CASES } from "./testing/shared_cases.ts";
import { address, startSlurm } from "./testing/slurm.ts";

/** A surge that makes the slabs move, with rain so that points are added. */
const surge = (end, more = {}) => ({
  format: 1,
  grid: { size: [0.9, 0.24], cell: 0.02 },
  fluid: { pointsPerCell: 3, regions: [{ box: [[0, 0], [0.3, 0.14]] }] },
  porous: [{ box: [[0.5, 0], [0.6, 0.1]], porosity: 0.4, conductivity: 0.05 }],
  recharge: 1e-3,
  time: { end },
  output: { every: 0.05 },
  probes: [{ name: "c", kind: "centre-of-mass" }, {
    name: "v",
    kind: "volume",
  }],
  ...more,
});

const errorsOf = ({ err }) => err.match(/^error: .*/gm);

async function succeeds(running) {
  const { code, err, out } = await running;
  assert.equal(code, 0, err);
  assert.equal(out.match(/^Finished/gm).length, 1);
}

Deno.test("the same ranks give the same bytes, with threads or resumed", async () => {
  using desk = new Launcher();
  desk.write("half.json", surge(0.2)), desk.write("c.json", surge(0.4));
  await succeeds(desk.shared(3, "c.json --out a"));
  await succeeds(desk.shared(3, "half.json --out b --threads 2"));
  await succeeds(desk.shared(3, "c.json --out b --resume"));
  const [a, b] = ["a", "b"].map((out) =>
    Object.entries(contents(desk.path(out))).filter(([name]) =>
      /csv$|pvd$|^vtk/.test(name)
    ).sort()
  );
  assert.equal(a.length, 3 + 9 * 6);
  assert.deepEqual(b, a);
  const extent = (index) =>
    desk.read(`a/vtk/grid_00000${index}.pvti`).match(/Piece Extent.{12}/g);
  assert.notDeepEqual(extent(0), extent(8));
  assert.deepEqual(readdirSync(desk.path("b/checkpoint")).sort(), [
    ...["journal.jsonl", "lock", "piece_000008_0.bin", "piece_000008_1.bin"],
    ...["piece_000008_2.bin", "state.bin"],
  ]);
  await succeeds(desk.run("run half.json --out b --force --no-vtk"));
  assert.deepEqual(readdirSync(desk.path("b/vtk")), []);
  assert.equal(readdirSync(desk.path("b/checkpoint")).length, 3);
});

for (const [name, span] of [["a bank in 2D", 0.1], ["a slow bank in 2D", 2]]) {
  Deno.test(`${name} resumes on any number of ranks, and without MPI`, async () => {
    using desk = new Launcher();
    const { time } = CASES[name];
    for (const [k, ranks] of [0, 3, 2, 0].entries()) {
      const end = Number((span * (k + 1)).toFixed(1));
      desk.write("c.json", {
        ...CASES[name],
        time: { ...time, end },
        output: { every: span },
      });
      const words = "c.json --out o --resume --no-vtk";
      await succeeds(
        ranks ? desk.shared(ranks, words) : desk.run(`run ${words}`),
      );
    }
    await succeeds(desk.run("run c.json --out one --no-vtk"));
    const [resumed, one] = ["o", "one"].map((out) => desk.rows(out));
    assert.equal(resumed.length, 5);
    one.forEach((row, k) =>
      row.forEach((value, c) =>
        assert.ok(
          Math.abs(resumed[k][c] - value) <= 1e-8 * Math.abs(value) + 1e-12,
          `row ${k}, column ${c}`,
        )
      )
    );
  });
}

Deno.test("ranks go on from a checkpoint of format 1", async () => {
  using desk = new Launcher();
  for (const out of ["one", "two"]) {
    cpSync(join(ROOT, "cli/run/testing/format_1"), desk.path(out), {
      recursive: true,
    });
  }
  const input = JSON.parse(desk.read("one/run.json")).case;
  desk.write("c.json", {
    ...input,
    time: { ...input.time, end: 2 * input.time.end },
  });
  await succeeds(desk.run("run c.json --out one --resume"));
  await succeeds(desk.shared(2, "c.json --out two --resume"));
  assertClose(desk.rows("two").flat(), desk.rows("one").flat(), 1e-6);
  const [a, b] = ["one", "two"].map((out) =>
    JSON.parse(desk.read(`${out}/run.json`))
  );
  assertClose([b.balance.start], [a.balance.start], 1e-12);
});

Deno.test("VTK reads the pieces as the data of one rank, and the report has the same film", async () => {
  using desk = new Launcher();
  const read = async (file) => {
    const script = `${import.meta.dirname}/testing/read_vtk.py`;
    const { stdout, stderr } = await execute([
      "/usr/bin/python3",
      script,
      desk.path(file),
    ]);
    assert.equal(stderr, "");
    return JSON.parse(stdout);
  };
  const byId = ({ id }, values) => {
    const width = values.length / id.length;
    return [...id.keys()].sort((p, q) => id[p] - id[q])
      .flatMap((p) => values.slice(p * width, (p + 1) * width));
  };
  const names = ["balanced, sharp, around a periodic axis", "mixed-vms in 3D"];
  for (const name of names) {
    const { time: { step } } = CASES[name];
    desk.write("c.json", { ...CASES[name], time: { end: 4 * step, step } });
    await succeeds(desk.run("run c.json --out one --force"));
    await succeeds(desk.shared(3, "c.json --out many --force"));
    for (const series of ["points", "grid"]) {
      const [one, many] = [
        await read(`one/${series}.pvd`),
        await read(`many/${series}.pvd`),
      ];
      assert.deepEqual(
        many.map(({ timestep }) => timestep),
        [0, 4 * step],
      );
      const [a, b] = [one[1], many[1]];
      assert.deepEqual([b.time, b.active, b.cellTypes], [
        a.time,
        a.active,
        a.cellTypes,
      ]);
      const own = series === "grid" ? ["porosity", "fill"] : ["id", "volume"];
      for (const key of ["position", "velocity", "pressure", ...own]) {
        const [want, got] = [a, b].map((set) =>
          set.id ? byId(set, set[key]) : set[key]
        );
        assert.equal(got.length, want.length);
        assertClose(got, want, 1e-8, key);
      }
    }
    const [one, many] = ["one", "many"].map((out) =>
      JSON.parse(desk.read(`${out}/checkpoint/journal.jsonl`).split("\n")[1])
    );
    assert.equal(many.frame.points.length, one.frame.points.length);
    assertClose(many.frame.pressure, one.frame.pressure, 1e-8);
    assert.equal(many.ending.net.drop, one.ending.net.drop);
    assert.ok(exists(desk.path("many/index.html")));
  }
});

Deno.test("a divergence ends all ranks with the one message of a single rank", async () => {
  using desk = new Launcher();
  desk.write("c.json", {
    format: 1,
    grid: { size: [0.2, 0.24], cell: 0.01 },
    fluid: { regions: [{ polygon: [[0, 0], [0.2, 0], [0.2, 0.2], [0, 0.1]] }] },
    scheme: "mixed-vms",
    time: { end: 10, step: 0.03 },
  });
  const [one, many] = [
    await desk.run("run c.json --out a"),
    await desk.shared(3, "c.json --out b"),
  ];
  assert.match(errorsOf(one)[0], /Step \d+ .* failed near/);
  assert.deepEqual([many.code, errorsOf(many)], [1, errorsOf(one)]);
  assert.equal(JSON.parse(desk.read("b/run.json")).status, "diverged");
  assert.ok(exists(desk.path("b/index.html")));
});

Deno.test("when a rank is lost, all end promptly and the checkpoint is whole", async (t) => {
  using desk = new Launcher();
  const mark = crypto.randomUUID(), file = `${mark}.json`;
  const input = (end) => surge(end, { recharge: undefined });
  const saved = () => {
    const head = exists(desk.path("o/checkpoint/state.bin")) &&
      desk.read("o/checkpoint/state.bin");
    return Number(/piece_(\d+)/.exec(head)?.[1] ?? 0);
  };
  const ranks = async () => {
    const { stdout } = await execute(["ps", "-eo", "pid,args"]);
    return stdout.split("\n").filter((line) =>
      line.includes(mark) && !line.includes("mpiexec")
    )
      .map((line) => parseInt(line));
  };
  const rankOf = (pid) =>
    /PMI_RANK=(\d+)/.exec(Deno.readTextFileSync(`/proc/${pid}/environ`))[1];
  async function lose(blow) {
    desk.write(file, input(1000));
    const before = saved(), child = desk.share(3, `${file} --out o --resume`);
    await until(() => saved() > before + 1);
    await blow(child, await ranks());
    const begun = Date.now(), ended = await ending(child);
    assert.ok(Date.now() - begun < 20_000);
    assert.notEqual(ended.code, 0);
    await until(async () => (await ranks()).length === 0);
    return ended;
  }
  const signal = (rank, name) => (_, pids) =>
    Deno.kill(pids.find((pid) => rankOf(pid) === rank), name);

  for (const rank of ["0", "2"]) {
    await t.step(`SIGKILL to rank ${rank}`, async () => {
      const { out, err } = await lose(signal(rank, "SIGKILL"));
      assert.equal((out + err).match(/BAD TERMINATION/g).length, 1);
      assert.doesNotMatch(err, /error/i);
    });
  }
  const blows = {
    "SIGTERM to rank 1": signal("1", "SIGTERM"),
    "SIGINT to the launcher": (child) => child.kill("SIGINT"),
  };
  for (const [name, blow] of Object.entries(blows)) {
    await t.step(name, async () => {
      const { err } = await lose(blow);
      assert.equal(
        err.match(/Stopped by SIG.* is kept. Go on with --resume/g).length,
        1,
      );
      assert.equal(JSON.parse(desk.read("o/run.json")).status, "stopped");
    });
  }
  await t.step("a file that one rank cannot write", async () => {
    const blocked = desk.path(
      `o/vtk/points_${`${saved() + 3}`.padStart(6, "0")}_2.vtu.tmp`,
    );
    Deno.mkdirSync(blocked);
    const ended = await desk.shared(3, `${file} --out o --resume`);
    assert.deepEqual([ended.code, errorsOf(ended).length], [2, 1]);
    assert.match(ended.err, /on rank 2, .*points_/);
    Deno.removeSync(blocked);
  });
  await t.step("the run then ends as one that was never stopped", async () => {
    desk.write(file, input(Number((0.05 * (saved() + 2)).toFixed(2))));
    await succeeds(desk.shared(3, `${file} --out o --resume`));
    await succeeds(desk.shared(3, `${file} --out whole --no-vtk`));
    assert.equal(desk.read("o/probes.csv"), desk.read("whole/probes.csv"));
  });
  await t.step("a damaged piece is refused", async () => {
    const piece = `piece_${`${saved()}`.padStart(6, "0")}_1.bin`;
    Deno.truncateSync(desk.path("o/checkpoint", piece), 4000);
    desk.write(file, input(1000));
    const ended = await desk.shared(2, `${file} --out o --resume`);
    assert.deepEqual([ended.code, errorsOf(ended).length], [2, 1]);
    assert.match(ended.err, new RegExp(`${piece} is damaged.*--force`));
  });
});

Deno.test("a wrong launch gets one clear error", async (t) => {
  using desk = new Launcher();
  desk.write("c.json", surge(0.05)), desk.write("bad.json", surge(-1));
  const plain = [...SEEPLINE, "run", "c.json"];
  const library = (file) =>
    desk.shared(2, "c.json --out o", { SEEPLINE_MPI_LIBRARY: file });
  const faults = [
    [() => desk.shared(2, "bad.json --out o"), /bad.json: time.end/],
    [
      () => library("libnone.so"),
      /cannot load an MPI library .*libnone.*Install MPICH/,
    ],
    // VTK brings Open MPI's.
    [() => library("libmpi.so.40"), /not have the binary interface of MPICH/],
    [
      () => desk.run("run c.json --out o --mpi", { OMPI_COMM_WORLD_SIZE: "4" }),
      /4 ranks were started, but MPICH sees only one/,
    ],
    [
      () => ending(desk.launch(2, [...plain, "--out", "o", "--force"])),
      /Add --mpi/,
    ],
  ];
  for (const [start, message] of faults) {
    await t.step(message.source, async () => {
      const ended = await start();
      assert.deepEqual([ended.code, errorsOf(ended).length], [2, 1]);
      assert.match(ended.err, message);
      assert.ok(!exists(desk.path("o/run.json")));
    });
  }
  await t.step(
    "but ranks may each run into a folder of their own",
    async () => {
      const each = ["sh", "-c", '"$@" --out "own$PMI_RANK"', "sh", ...plain];
      assert.equal((await ending(desk.launch(2, each))).code, 0);
      assert.equal(desk.read("own0/probes.csv"), desk.read("own1/probes.csv"));
    },
  );
});

Deno.test("the job script runs under Slurm, through the installed launcher", {
  ignore: !address,
}, async () => {
  using desk = new Launcher(undefined, "seepline-job-");
  await using cluster = await startSlurm(2);
  desk.write("c.json", surge(0.1));
  desk.write(
    "bin/seepline",
    `#!/bin/sh\nexec node "${ROOT}/bin/seepline.js" "$@"\n`,
  );
  Deno.chmodSync(desk.path("bin/seepline"), 0o755);
  const { code } = await ending(desk.spawn([
    ...[
      "sbatch",
      "--wait",
      "--nodes=1",
      "--ntasks-per-node=2",
      "--cpus-per-task=1",
    ],
    ...["--output=log", join(ROOT, "examples/mpi.sbatch"), "c.json", "o"],
  ], {
    ...cluster.env,
    PATH: `${desk.path("bin")}:${cluster.env.PATH}`,
    HYDRA_LAUNCHER: "fork",
  }));
  assert.equal(code, 0, desk.read("log"));
  assert.match(desk.read("log"), /on each of 2 ranks[^]*Finished: t = 0.1 s/);
});
