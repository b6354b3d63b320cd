import type { Platform } from "@/lib/platform/platform.ts";
import { formatTime } from "@/lib/platform/time.ts";

export interface Clock {
  timeZone: string;
  format(at: Date | null): string;
}

/** For times that belong to no event. It keeps the zone of the venue's own newest event. */
export async function sellerClock({ config, db }: Platform): Promise<Clock> {
  const [event] = await db.sql<
    { timeZone: string }[]
  >`select time_zone from events order by demo, id desc limit 1`;
  const timeZone = event?.timeZone ?? "UTC";
  return { timeZone, format: (at) => at ? formatTime(at, timeZone, config.LOCALE, "short") : "Never" };
}
