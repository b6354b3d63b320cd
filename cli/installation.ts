import { type Config, parseConfig } from "@/lib/platform/config.ts";
import { errorCode, isConnectionError } from "@/lib/platform/database_errors.ts";
import { blameFullDisk } from "@/lib/platform/disk.ts";
import { type Embedded, openEmbedded } from "@/lib/platform/embedded/server.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
import { createPlatform, type Platform } from "@/lib/platform/platform.ts";
import { requireOwnSessions } from "@/lib/platform/pooler.ts";
import { closeServices, openServices, type Services } from "@/lib/services.ts";

/** Who acts, in the audit log, when a command does. */
export const COMMAND_LINE = { label: "command line" };

export interface Installation {
  services: Services;
  close(): Promise<void>;
}

const CONNECT_ATTEMPTS = 3;

/** The outside database, once it is known to suit, or the embedded one, started if need be. */
export async function openDatabase(config: Config): Promise<Embedded> {
  if (!config.DATABASE_URL) {
    return await openEmbedded(config.DATA_DIR, config.MEMORY_MB).catch(async (error) => {
      throw await blameFullDisk(error, config);
    });
  }
  const url = config.DATABASE_URL;
  await patiently(() => requireOwnSessions(url)).catch((error) => Promise.reject(explained(error, config)));
  const leaveAlone = (): Promise<void> => Promise.resolve();
  return { url, revive: leaveAlone, stop: leaveAlone };
}

export async function openInstallation(config: Config, working: boolean): Promise<Installation> {
  const database = await openDatabase(config);
  try {
    const services = await patiently(() => openServices(config, database.url, working));
    if (working && !config.DATABASE_URL) {
      const watch = async (): Promise<unknown> => await services.db.isReachable() || database.revive();
      services.timers.every(2_000, "watch the embedded database", watch);
    }
    const close = (): Promise<void> => closeServices(services).finally(() => database.stop());
    return { services, close };
  } catch (error) {
    await database.stop();
    throw await blameFullDisk(explained(error, config), config);
  }
}

/** On a busy machine, loading the routes can keep this process from noticing in time that it has connected. */
async function patiently<T>(connect: () => Promise<T>): Promise<T> {
  for (let attempt = 1;; attempt++) {
    try {
      return await connect();
    } catch (error) {
      if (errorCode(error) !== "CONNECT_TIMEOUT" || attempt === CONNECT_ATTEMPTS) throw error;
    }
  }
}

function explained(error: unknown, config: Config): unknown {
  const cannotConnect = isConnectionError(error) || /^(28|3D|ERR_INVALID_URL)/.test(errorCode(error));
  if (!cannotConnect || !config.DATABASE_URL) return error;
  return new Error(
    `Cannot connect to the database at DATABASE_URL: ${(error as Error).message || errorCode(error)}`,
  );
}

/** For a command: works whether or not the server is running. */
export async function withServices<T>(work: (services: Services) => Promise<T>): Promise<T> {
  const { services, close } = await openInstallation(parseConfig(await readEnvironment()), false);
  try {
    return await work(services);
  } finally {
    await close();
  }
}

/** For a command that must find the database as it is: one connection, and no migration. */
export async function withPlatform<T>(work: (platform: Platform) => Promise<T>): Promise<T> {
  const config = { ...parseConfig(await readEnvironment()), DATABASE_POOL_SIZE: 1 };
  await using cleanUp = new AsyncDisposableStack();
  const { url } = cleanUp.adopt(await openDatabase(config), (database) => database.stop());
  try {
    const platform = createPlatform(config, url, false);
    cleanUp.defer(() => platform.jobs.stop().finally(() => platform.db.close()));
    return await work(platform);
  } catch (error) {
    throw explained(error, config);
  }
}
