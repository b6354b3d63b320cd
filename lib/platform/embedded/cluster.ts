import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import type { Tools } from "./tools.ts";

const USER = "usher";
const DRAFT_PREFIX = "draft-";

/** Makes the cluster unless it is there. A half-made one never gets the final name. */
export async function ensureCluster(tools: Tools): Promise<void> {
  const { home } = tools;
  if (existsSync(join(home, "cluster"))) {
    // A folder that root restored from a backup belongs to root.
    if (Deno.statSync(join(home, "cluster")).uid === 0) await handOverTree(tools, "cluster");
    return;
  }
  for (const { name } of [...Deno.readDirSync(home)]) {
    if (name.startsWith(DRAFT_PREFIX)) {
      await rm(join(home, name), { recursive: true, force: true, maxRetries: 5 });
    }
  }
  await Deno.writeTextFile(join(home, "password"), randomBytes(24).toString("hex"), { mode: 0o600 });
  await tools.handOver("password");
  const draft = DRAFT_PREFIX + randomBytes(4).toString("hex");
  await Deno.mkdir(join(home, draft), { mode: 0o700 });
  await tools.handOver(draft);
  await tools.run("initdb", [
    `--pgdata=${tools.pathTo(draft)}`,
    `--username=${USER}`,
    `--pwfile=${tools.pathTo("password")}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C.UTF-8",
    "--locale-provider=builtin",
  ]);
  await Deno.rename(join(home, draft), join(home, "cluster"));
}

export async function urlOf({ home }: Tools, port: number): Promise<string> {
  const password = (await Deno.readTextFile(join(home, "password"))).trim();
  return `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
}

/** Children first, so that an interrupted run is taken up again. */
async function handOverTree(tools: Tools, folder: string): Promise<void> {
  for await (const { name, isDirectory, isFile } of Deno.readDir(join(tools.home, folder))) {
    if (isDirectory) await handOverTree(tools, join(folder, name));
    if (isFile) await tools.handOver(join(folder, name));
  }
  await tools.handOver(folder);
}
