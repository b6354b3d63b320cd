import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { findBinaries } from "./binaries.ts";

interface Account {
  uid: number;
  gid: number;
}

/** Runs PostgreSQL's programs on one folder. They refuse root, so root runs them as another account. */
export class Tools {
  readonly home: string;
  readonly #account: Account | undefined;

  constructor(home: string) {
    this.home = home;
    this.#account = Deno.uid() === 0 ? accountFor(join(home, "cluster")) : undefined;
  }

  /**
   * How the programs name a file in the folder. The account may be barred from a folder above it, such as
   * /root, so on Linux they enter through a descriptor that they inherit.
   */
  pathTo(name: string): string {
    return join(this.#account && Deno.build.os === "linux" ? "/proc/self/fd/3" : this.home, name);
  }

  async handOver(name: string): Promise<void> {
    if (this.#account) await Deno.chown(join(this.home, name), this.#account.uid, this.#account.gid);
  }

  /** Returns what it printed. */
  async run(program: "initdb" | "pg_ctl", args: string[]): Promise<string> {
    const path = join(await findBinaries(), program);
    const folder = openSync(this.home, "r");
    try {
      const child = spawn(path, args, {
        ...this.#account,
        cwd: "/",
        env: { PATH: "/usr/bin:/bin", LC_ALL: "C" },
        // In a session of its own, PostgreSQL does not get the terminal's Ctrl-C before the app has drained.
        detached: true,
        stdio: ["ignore", "pipe", "pipe", folder],
      });
      let [printed, complaint] = ["", ""];
      child.stdout!.on("data", (text) => printed += text);
      child.stderr!.on("data", (text) => complaint += text);
      const [code] = await once(child, "close");
      if (code !== 0) {
        throw new Error(complaint.trim().split("\n")[0] || `${program} ended with code ${code}`);
      }
      return printed;
    } finally {
      closeSync(folder);
    }
  }
}

function accountFor(cluster: string): Account {
  if (existsSync(cluster)) {
    const { uid, gid } = Deno.statSync(cluster);
    if (uid && gid !== null) return { uid, gid };
  }
  const entries = Deno.readTextFileSync("/etc/passwd").split("\n").map((line) => line.split(":"));
  const entry = entries.find(([name]) => name === "postgres") ?? entries.find(([name]) => name === "nobody");
  if (!entry) throw new Error(`it cannot run as root, and there is no "postgres" or "nobody" account`);
  return { uid: Number(entry[2]) >>> 0, gid: Number(entry[3]) >>> 0 };
}
