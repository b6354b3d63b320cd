// The seller and the events as a document shows them. A version never changes, so it is cached without care.
import { DEFAULT_BRAND } from "@/lib/brand/brand.ts";
import type { Event } from "@/lib/events/event.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Seller } from "@/lib/seller/seller.ts";

export interface SellerVersion extends Omit<Seller, "currency"> {
  name: string;
  colour: string;
  logoId: string | null;
  details: string;
}

export interface EventVersion extends Pick<Event, "title" | "label" | "startsAt" | "timeZone" | "venueName"> {
  eventId: number;
}

const KEPT = { ttlMs: 3_600_000 };

export function getSellerVersion({ cache, db }: Platform, id: number): Promise<SellerVersion> {
  return cache.get(`seller versions/${id}`, KEPT, async () => {
    const [row] = await db.sql<SellerVersion[]>`select * from seller_versions where id = ${id}`;
    // Both are null until the settings are first saved.
    return { ...row, name: row.name ?? DEFAULT_BRAND.name, colour: row.colour ?? DEFAULT_BRAND.colour };
  });
}

/** The soonest first. */
export async function getEventVersions({ cache, db }: Platform, ids: number[]): Promise<EventVersion[]> {
  const versions = await Promise.all(ids.map((id) =>
    cache.get(
      `event versions/${id}`,
      KEPT,
      async () => (await db.sql<EventVersion[]>`select * from event_versions where id = ${id}`)[0],
    )
  ));
  return versions.sort((a, b) => a.startsAt.getTime() - b.startsAt.getTime() || a.eventId - b.eventId);
}
