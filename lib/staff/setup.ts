import type { Platform } from "@/lib/platform/platform.ts";

export function ownerSetupLink(_platform: Platform): Promise<string | null> {
  return Promise.resolve(null);
}
