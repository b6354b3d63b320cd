import { english } from "@/lib/i18n/english.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { lostSecrets } from "./lost_secrets.ts";

export async function startConnections(platform: Platform): Promise<void> {
  await platform.savedSettings.reseal();
  const steps = await lostSecrets(platform);
  if (steps.length > 0) {
    platform.log.warn("some secrets cannot be read", { advice: steps.map(english).join(" ") });
  }
}
