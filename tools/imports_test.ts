// Imports point one way, types included.

import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname, join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
/** Each may import those before it. */
const LAYERS = [
  "base",
  "solver",
  "suite",
  "tracking",
  "reports",
  "cli",
  "tools",
];

const sources = globSync(`{${LAYERS}}/**/*.{ts,js}`, { cwd: ROOT })
  .filter((file) => !/_test\.ts$|\/testing\//.test(file));
const imports = sources.flatMap((from) =>
  [
    ...Deno.readTextFileSync(join(ROOT, from)).matchAll(
      /(?:from |import\(\s*)"(\.[^"]+)"/g,
    ),
  ]
    .map(([, path]) => ({ from, to: join(dirname(from), path) }))
);

/** The imports that lie on a cycle among the entries of one folder, if a folder is among them. */
function onCycles(imports) {
  const edges = imports.map(({ from, to }) => {
    const [a, b] = [from, to].map((file) => file.split("/"));
    const depth = a.findIndex((name, k) => name !== b[k]) + 1;
    const [tail, head] = [a, b].map((names) => names.slice(0, depth).join("/"));
    return {
      tail,
      head,
      between: tail !== from || head !== to,
      text: `${from} → ${to}`,
    };
  });
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const node of seen) {
      for (const { tail, head } of edges) if (tail === node) seen.add(head);
    }
    return seen.has(goal);
  };
  return edges.filter(({ tail, head, between }) =>
    between && reaches(head, tail)
  ).map(({ text }) => text);
}

Deno.test("no layer imports one above it", () => {
  assert.ok(imports.length > sources.length);
  const rank = (file) => LAYERS.indexOf(file.split("/")[0]);
  assert.deepEqual(imports.filter(({ from, to }) => rank(to) > rank(from)), []);
});

for (const layer of LAYERS) {
  Deno.test(`the folders of ${layer} form no cycle`, () => {
    assert.deepEqual(
      onCycles(imports.filter(({ from }) => from.startsWith(`${layer}/`))),
      [],
    );
  });
}

Deno.test("a cycle through three folders is found, and one between two files is not", () => {
  const chain = (...files) =>
    files.slice(1).map((to, k) => ({ from: files[k], to }));
  assert.equal(
    onCycles(chain("x/a/1.ts", "x/b/1.ts", "x/c/d/1.ts", "x/a/2.ts")).length,
    3,
  );
  assert.deepEqual(onCycles(chain("x/a/1.ts", "x/a/2.ts", "x/a/1.ts")), []);
});

Deno.test("the solver reads no file but its kernels, and reports run no program", () => {
  const reached = (layer, modules) =>
    imports.filter(({ from, to }) =>
      from.startsWith(layer) && modules.test(to)
    );
  assert.deepEqual(
    reached("solver/", /^base\/(files|text_file|stored|process|git)/),
    [],
  );
  assert.deepEqual(
    reached(
      "reports/",
      /^base\/(process|git)|^tracking\/revisions\/|^suite\/(gate|runner)\//,
    ),
    [],
  );
});

/** The source files whose text matches. */
const holding = (pattern) =>
  sources.filter((file) =>
    pattern.test(Deno.readTextFileSync(join(ROOT, file)))
  );

Deno.test("two modules start programs, and load a library only then", () => {
  assert.deepEqual(
    holding(/Deno\.(Command|spawn)|child_process|from "execa"/),
    ["base/user_command.ts"],
  );
  assert.deepEqual(holding(/"execa"/), ["base/process.ts"]);
});

Deno.test("no scheme, boundary or probe knows of ranks, and only `run --mpi` loads MPI", () => {
  const physical =
    /^solver\/(schemes|sharp|slow|boundary|physics|transfer|observe)\//;
  assert.deepEqual(
    holding(/\.ranks?\b|parallel\/(ranks|mpi)/).filter((file) =>
      physical.test(file)
    ),
    [],
  );
  assert.deepEqual(holding(/parallel\/mpi\.ts/), ["cli/run/ranks.ts"]);
  assert.deepEqual(
    holding(/from "[./]*run\/ranks\.ts"/).filter((file) =>
      !file.startsWith("tools/")
    ),
    [],
  );
});
