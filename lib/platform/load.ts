import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import process from "node:process";

/** Running totals, in milliseconds. Two readings give the load between them. */
export interface Load {
  /** How long this thread has run, or waited for a core. */
  threadMs: number;
  /** Over all cores. */
  machineMs: number;
  machineIdleMs: number;
}

export function readLoad(): Load {
  const load = { threadMs: threadMs(), machineMs: 0, machineIdleMs: 0 };
  for (const { times: { user, nice, sys, irq, idle } } of cpus()) {
    load.machineMs += user + nice + sys + irq + idle;
    load.machineIdleMs += idle;
  }
  return load;
}

/** Only Linux tells the wait for a core, and not every kernel of it. Deno's event loop reports no utilisation. */
function threadMs(): number {
  try {
    const [ranNs, waitedNs] = readFileSync("/proc/thread-self/schedstat", "utf8").split(" ").map(Number);
    if (ranNs > 0) return (ranNs + waitedNs) / 1e6;
  } catch {
    // The time that it has run must do.
  }
  const { user, system } = process.threadCpuUsage();
  return (user + system) / 1000;
}
