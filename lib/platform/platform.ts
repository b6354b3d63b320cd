import { Languages } from "@/lib/i18n/languages.ts";
import { Bus } from "./bus.ts";
import { Cache } from "./cache.ts";
import type { Config } from "./config.ts";
import { Database } from "./database.ts";
import { Disk } from "./disk.ts";
import { Jobs } from "./jobs.ts";
import { createLog, type Log } from "./log.ts";
import { Metrics } from "./metrics.ts";
import { Outside } from "./outside.ts";
import { SavedSettings } from "./saved_settings.ts";
import { Timers } from "./timers.ts";
import { Vault } from "./vault.ts";

/** The services that every domain may use. */
export interface Platform {
  /** Mail, Stripe and LOCALE may change while the process runs: see `SavedSettings`. */
  config: Config;
  savedSettings: SavedSettings;
  vault: Vault;
  log: Log;
  metrics: Metrics;
  db: Database;
  disk: Disk;
  bus: Bus;
  cache: Cache;
  jobs: Jobs;
  timers: Timers;
  outside: Outside;
  languages: Languages;
}

/** Connects to nothing yet. `working` is for a process that will run jobs. */
export function createPlatform(environment: Config, databaseUrl: string, working: boolean): Platform {
  const config = { ...environment };
  const log = createLog(config.LOG_LEVEL);
  const metrics = new Metrics();
  const db = new Database(databaseUrl, config.DATABASE_POOL_SIZE, log, metrics);
  const bus = new Bus(db, log);
  const cache = new Cache(config.CACHE_MB * 2 ** 20, bus, metrics);
  const jobs = new Jobs(db, config, log, working);
  const timers = new Timers(log);
  const vault = new Vault(config);
  const savedSettings = new SavedSettings({ config, db, bus, timers, vault });
  return {
    config,
    savedSettings,
    vault,
    log,
    metrics,
    db,
    disk: new Disk(config, db, log),
    bus,
    cache,
    jobs,
    timers,
    outside: new Outside(config, log),
    languages: new Languages({ config, savedSettings, log, db, bus, timers }),
  };
}
