import type { Platform } from "@/lib/platform/platform.ts";

export function startCustomers({ db: { sql }, timers }: Platform): void {
  timers.every(
    3_600_000,
    "forget old ticket links",
    () => sql`delete from ticket_links where expires_at < now()`,
  );
}
