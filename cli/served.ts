import { join } from "node:path";
import { countContents, wasServed } from "@/lib/backup/served.ts";
import { parseConfig } from "@/lib/platform/config.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
import { betweenMigrations } from "@/lib/platform/migrate.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { withPlatform } from "./installation.ts";

/**
 * For a command that a slip in DATA_DIR or DATABASE_URL would turn into a false comfort. It makes no database,
 * and migrates none. `work` gets a line that tells which one this is, and what it holds.
 */
export async function withServed<T>(work: (platform: Platform, about: string) => Promise<T>): Promise<T> {
  const config = parseConfig(await readEnvironment());
  const refusal = (fault: string): Error =>
    new Error(
      `${fault}, so nothing was done. Check ${config.DATABASE_URL ? "DATABASE_URL" : "DATA_DIR"} for a slip.`,
    );
  if (!config.DATABASE_URL && isMissing(join(config.DATA_DIR, "postgres", "cluster"))) {
    throw refusal(`There is no database in ${config.DATA_DIR}: Usher has never served or restored one there`);
  }
  return await withPlatform(async (platform) => {
    const { sql } = platform.db;
    const where = config.DATABASE_URL
      ? `"${sql.options.database}" at ${sql.options.path || sql.options.host.join(", ")}`
      : `in ${config.DATA_DIR}`;
    const contents = await betweenMigrations(
      platform.db,
      async (tx) => await wasServed(tx) && await countContents(tx),
    );
    if (!contents) throw refusal(`The database ${where} was never served or restored`);
    const counts = Object.entries(contents)
      .map(([things, count]) =>
        `${count.toLocaleString("en")} ${count === 1 ? things.slice(0, -1) : things}`
      );
    return await work(platform, `Used the database ${where}: ${counts.join(", ")}.`);
  });
}

/** A folder that this account may not look into is not missing, and opening it says so. */
function isMissing(path: string): boolean {
  try {
    Deno.statSync(path);
    return false;
  } catch (error) {
    return error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
  }
}
