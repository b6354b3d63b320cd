import { parseArgs } from "node:util";
import { english } from "@/lib/i18n/english.ts";
import type { Services } from "@/lib/services.ts";
import {
  DISTRUST_EFFECTS,
  distrustKey,
  KEY_STATES,
  listKeys,
  replaceKey,
} from "@/lib/tickets/replace_key.ts";
import { COMMAND_LINE, withServices } from "./installation.ts";

const EXPECTED = "Expected: usher key list, usher key replace [--now], or usher key distrust NUMBER [--yes]";

export async function run(args: string[]): Promise<void> {
  const change = readChange(args);
  const keys = await withServices(async (services) => {
    await change?.(services);
    return await listKeys(services);
  });
  for (const { number, kid, state, signsFrom } of keys) {
    const start = state === "waiting" ? `, from ${signsFrom?.toISOString()}` : "";
    console.log(`Key ${number} (${kid}): ${english(KEY_STATES[state])}${start}`);
  }
}

function readChange([name, ...args]: string[]): ((services: Services) => Promise<void>) | null {
  if (name === "list" && args.length === 0) return null;
  if (name === "replace") {
    const { now = false } = parseArgs({ args, options: { now: { type: "boolean" } } }).values;
    return (services) => replaceKey(services, COMMAND_LINE, { atOnce: now });
  }
  const { positionals, values } = parseArgs({
    args,
    allowPositionals: true,
    options: { yes: { type: "boolean" } },
  });
  if (name !== "distrust" || !/^\d{1,9}$/.test(positionals.join(" "))) throw new Error(EXPECTED);
  for (const effect of DISTRUST_EFFECTS) console.error(`- ${english(effect)}`);
  if (!values.yes) throw new Error("Nothing was changed. To go ahead, add --yes.");
  return (services) => distrustKey(services, COMMAND_LINE, Number(positionals[0]));
}
