#!/usr/bin/env node
/** Starts Seepline under the Deno that npm installed beside it, or else the one on the PATH. */

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

function findDeno() {
  try {
    return createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

const own = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const words = process.argv.slice(2);
// MPICH's launcher talks to each rank through a descriptor, which Node would close.
const link = Number(process.env.PMI_FD);
const stdio = ["inherit", "inherit", "inherit"];
if (link > 2) stdio.push(...Array(link - 3).fill("ignore"), link);
const child = spawn(findDeno(), [
  // With anything less, Deno refuses paths under /dev, such as /dev/shm and /dev/stdout.
  ...["run", "--quiet", "--allow-all"],
  ...["--config", own("deno.json"), own("cli/main.ts"), ...words],
], { stdio, env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" } });

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => {
    // A terminal has sent its Ctrl-C to the child already.
    if (signal !== "SIGINT" || !process.stdin.isTTY) child.kill(signal);
  });
}
child.on("error", ({ message }) => {
  process.stderr.write(
    `error: Deno does not start (${message}). Install Seepline with its optional dependencies, or put Deno 2.9 on the PATH.\n`,
  );
  process.exit(2);
});
child.on("exit", (code, signal) => {
  process.exit(code ?? 128 + constants.signals[signal]);
});
