// What a family of processes needs of the machine's memory, from Linux's /proc.
const SAMPLE_MS = 100;
/** The folder of a control group with a memory limit, if the processes are to run under a real cap. */
const CGROUP = Deno.env.get("BENCH_CGROUP");

/** What the process starts from now on is under the cap too. */
export function putUnderCap(pid: number): void {
  if (CGROUP) Deno.writeTextFileSync(`${CGROUP}/cgroup.procs`, String(pid));
}

/** A process may end at any moment. */
function readOrEmpty(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return "";
  }
}

function children(pid: number): number[] {
  return readOrEmpty(`/proc/${pid}/task/${pid}/children`).split(" ").filter(Boolean).map(Number);
}

function family(pid: number): number[] {
  return [pid, ...children(pid).flatMap(family)];
}

/**
 * The processes' proportional shares of anonymous and shared memory, and their page tables. Each program's mapped
 * files count once and in full, since their PSS would be lowered by any other Deno or PostgreSQL on the machine.
 */
function megabytesOf(pids: number[]): number {
  const files = new Map<string, number>();
  let kilobytes = 0;
  for (const pid of pids) {
    const text = readOrEmpty(`/proc/${pid}/status`) + readOrEmpty(`/proc/${pid}/smaps_rollup`);
    const field = (name: string): number =>
      Number(new RegExp(`^${name}:\\s+(\\d+)`, "m").exec(text)?.[1] ?? 0);
    const program = text.split("\n", 1)[0];
    kilobytes += field("Pss_Anon") + field("Pss_Shmem") + field("SwapPss") + field("VmPTE");
    files.set(program, Math.max(files.get(program) ?? 0, field("RssFile")));
  }
  return files.values().reduce((sum, size) => sum + size, kilobytes) * 1024 / 1e6;
}

/** The peak, while `work` runs, of the `usher` commands that this process started and of the PostgreSQL in `dataDir`. */
export async function peakMbDuring(dataDir: string, work: () => Promise<unknown>): Promise<number> {
  let peakMb = 0;
  const capped = new Set<number>();
  function sample(): void {
    const postmaster = parseInt(readOrEmpty(`${dataDir}/postgres/cluster/postmaster.pid`));
    const launchers = children(Deno.pid).filter((pid) =>
      readOrEmpty(`/proc/${pid}/cmdline`).includes("usher.js")
    );
    for (const pid of launchers.filter((pid) => !capped.has(pid))) putUnderCap(pid);
    launchers.forEach((pid) => capped.add(pid));
    const pids = [...launchers, postmaster].flatMap(family);
    peakMb = Math.max(peakMb, megabytesOf(pids));
  }
  const timer = setInterval(sample, SAMPLE_MS);
  await work().finally(() => clearInterval(timer));
  sample();
  return peakMb;
}
