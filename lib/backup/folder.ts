import { lstat, mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Config } from "@/lib/platform/config.ts";
import { spaceAt } from "@/lib/platform/disk.ts";

/** Null if this process makes no backups: with an outside database, no folder is known to be safe and lasting. */
export function backupFolder({ BACKUP_DIR, DATABASE_URL, DATA_DIR }: Config): string | null {
  return BACKUP_DIR ?? (DATABASE_URL ? null : join(DATA_DIR, "backups"));
}

/** Makes the folder if need be, and clears away what a killed attempt at the file `name` left. */
export async function prepareFolder(folder: string, name: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await removeDrafts(folder, name);
}

export async function removeDrafts(folder: string, name: string): Promise<void> {
  for (const found of await readdir(folder).catch(() => [])) {
    if (found.startsWith(`.${name}.`) && found.endsWith(".partial")) {
      await rm(join(folder, found), { force: true });
    }
  }
}

/** Null if there is no such file. A link is none. */
export async function sizeOf(folder: string, name: string): Promise<number | null> {
  const found = await lstat(join(folder, name)).catch(() => null);
  return found?.isFile() ? found.size : null;
}

/** How much may still be written to the folder's disk. Negative if less than `keepFreeMb` is free. */
export async function roomIn(folder: string, keepFreeMb: number): Promise<number> {
  return ((await spaceAt(folder))?.freeBytes ?? Infinity) - keepFreeMb * 1e6;
}
