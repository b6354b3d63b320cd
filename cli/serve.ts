import { once } from "node:events";
import { parseArgs } from "node:util";
import { noteFirstStart } from "@/lib/demo/load_demo.ts";
import { readEnvironment } from "@/lib/platform/env_file.ts";
import { ownerSetupLink } from "@/lib/staff/setup.ts";
import { startServer } from "./server.ts";
import { stopSignal } from "./stop_signal.ts";

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  // Listening from the start, so that Ctrl-C during start-up still stops the database cleanly.
  const stopAsked = once(stopSignal(), "abort");

  const { services, stop } = await startServer(await readEnvironment());
  const { config, log } = services;
  // One forgotten promise must not end an on-sale.
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    log.error("an error went unhandled", { error: event.reason });
  });
  try {
    await noteFirstStart(services, config.DEMO ?? !config.DATABASE_URL);
    const setupLink = await ownerSetupLink(services);
    log.info("serving", { url: config.BASE_URL });
    if (!config.DATABASE_URL) console.log(`The data is kept in ${config.DATA_DIR}`);
    if (setupLink) console.log(`Create the owner's account with this one-time link: ${setupLink}`);
    console.log(`Usher is ready at ${config.BASE_URL}`);
    await stopAsked;
    log.info("stopping");
  } finally {
    await stop();
  }
}
