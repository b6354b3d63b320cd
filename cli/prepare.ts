// The launcher runs this first. It prints, as JSON, the flags and variables to run the command with.
import { type Config, parseConfig } from "@/lib/platform/config.ts";
import { findBinaries } from "@/lib/platform/embedded/binaries.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
import { isSmall } from "@/lib/platform/memory.ts";
import { permissionsFor } from "./permissions.ts";

const [defaultDataDir, ...args] = Deno.args;

/** A bad setting is left for the command to report, since not every command needs the settings. */
async function readConfig(): Promise<Config | null> {
  try {
    // The command gives the warnings.
    const environment = await readEnvironment(".env", () => {});
    return parseConfig({ ...environment, DATA_DIR: environment.DATA_DIR?.trim() || defaultDataDir });
  } catch {
    return null;
  }
}

const needsDatabase = args.length > 0 && !args.some((arg) => /^(--dry-run|--help|-h|--version)$/.test(arg));
const config = needsDatabase ? await readConfig() : null;
const postgresBin = config && !config.DATABASE_URL
  ? await findBinaries().catch((error: Error) => {
    console.error(`usher: ${error.message}.`);
    Deno.exit(1);
  })
  : undefined;
console.log(JSON.stringify({
  permissions: permissionsFor(args, config, postgresBin),
  isSmallMachine: !!config && isSmall(config.MEMORY_MB),
  env: { DATA_DIR: config?.DATA_DIR, USHER_POSTGRES_BIN: postgresBin },
}));
