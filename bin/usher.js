#!/usr/bin/env node
// Runs cli/main.ts in Deno with only the permissions that the command and the settings call for.
// Node runs this file as the installed `usher` command, and Deno runs it for a checkout's tasks.
import { spawn, spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { installedRuntime } from "./installed.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const PARENT = process.ppid;
const PARENT_CHECK_MS = 100;
const V8_FLAGS = [
  // These lower the peak memory of a rush. Left alone, V8 lets garbage grow to three times what is in use.
  "--no-allocation-site-pretenuring",
  "--heap-growing-percent=30",
  // A request leaves so little behind that handing it to other threads costs more than clearing it.
  "--no-parallel-scavenge",
  "--no-concurrent-array-buffer-sweeping",
];
const FOR_SPEED = {
  // A server is idle just before an on-sale, and V8 would then give up the code and the pages that it needs.
  v8: ["--max-semi-space-size=16", "--no-flush-bytecode", "--no-memory-reducer"],
  // Requests free their memory by the hundred, and glibc keeps only seven blocks of a size at hand.
  glibc: "glibc.malloc.tcache_count=1024",
};
/** Each thread has a young heap and an arena of its own, and glibc would keep the large blocks that they free. */
const FOR_ROOM = {
  v8: ["--max-semi-space-size=2"],
  glibc: "glibc.malloc.arena_max=2:glibc.malloc.mmap_threshold=131072",
};

function launch(args) {
  // As after `sudo -u` in root's home. Going on without the settings could mean another database.
  if (!existsSync(".")) {
    throw new Error("This user may not look for .env in the working folder. Go to another.");
  }
  const { deno, root, flags, env, defaultDataDir } = "Deno" in globalThis
    ? { deno: process.execPath, root: ROOT, flags: [], env: {}, defaultDataDir: "" }
    : installedRuntime(ROOT);
  const run = (
    { v8 },
  ) => [
    "run",
    "--no-prompt",
    `--v8-flags=${[...V8_FLAGS, ...v8]}`,
    `--config=${join(root, "deno.json")}`,
    ...flags,
  ];
  const environment = { ...process.env, ...env, DENO_NO_UPDATE_CHECK: "1" };

  // V8 reuses compiled code only under the same flags.
  const prepare = [...run(FOR_SPEED), "-A", join(root, "cli", "prepare.ts"), defaultDataDir, ...args];
  const asked = spawnSync(deno, prepare, {
    env: environment,
    stdio: ["ignore", "pipe", "inherit"],
    encoding: "utf8",
  });
  if (asked.error) throw asked.error;
  if (asked.status !== 0) exitLike(asked.status, asked.signal);
  const prepared = JSON.parse(asked.stdout);

  const tuning = prepared.isSmallMachine ? FOR_ROOM : FOR_SPEED;
  const main = [...run(tuning), ...prepared.permissions, join(root, "cli", "main.ts"), ...args];
  const child = spawn(deno, main, {
    env: {
      GLIBC_TUNABLES: tuning.glibc,
      ...environment,
      ...prepared.env,
      USHER_LAUNCHER_PID: `${process.pid}`,
    },
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
  child.on("error", fail).on("exit", exitLike);
  // A task (it sets INIT_CWD) reaches Deno through a wrapper that dies of a signal without passing it on.
  if ("Deno" in globalThis && process.env.INIT_CWD) {
    setInterval(() => process.ppid !== PARENT && child.kill("SIGTERM"), PARENT_CHECK_MS);
  }
}

function exitLike(code, signal) {
  process.exit(code ?? 128 + constants.signals[signal]);
}

function fail(error) {
  console.error(`usher: ${error.message}`);
  process.exit(1);
}

try {
  launch(process.argv.slice(2));
} catch (error) {
  fail(error);
}
