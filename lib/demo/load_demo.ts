import { eventSchema } from "@/lib/events/event_schema.ts";
import type { InventoryServices } from "@/lib/inventory/inventory.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { insertEvent } from "@/lib/events/editing/create_event.ts";
import { toEventRow } from "@/lib/events/editing/event_row.ts";
import type { Event } from "@/lib/events/event.ts";
import { insertSeason } from "@/lib/seasons/save_season.ts";
import { suggestedPrices } from "@/lib/seasons/single_prices.ts";
import { Hall } from "@/lib/venues/hall.ts";
import { insertVenue } from "@/lib/venues/venues.ts";
import { insertDemoAddOns } from "./add_ons.ts";
import { poster } from "./poster.ts";
import { DEMO_SEASON, DEMO_SHOWS, DEMO_VENUES, type DemoShow } from "./shows.ts";

const TIME_ZONE = "Europe/London";

/** Notes that this database has been started, and loads the demo if that is news and it is wanted. */
export function noteFirstStart(services: InventoryServices, withDemo: boolean): Promise<void> {
  return services.db.transaction({ actor: { label: "demo" }, statementTimeoutMs: 60_000 }, async (tx) => {
    const { count } = await tx`
      insert into secrets (name, value) values ('first start', now()::text) on conflict do nothing`;
    if (count === 0 || !withDemo) return;
    for (const [key, { name, address, plan: draw }] of Object.entries(DEMO_VENUES)) {
      const plan = draw();
      const { id, planId } = await insertVenue(tx, { name, address, plan, demo: true });
      const hall = new Hall(planId, plan);
      const firstNights: Event[] = [];
      for (const show of DEMO_SHOWS.filter(({ venue }) => venue === key)) {
        firstNights.push((await insertShow(tx, services, show, id, hall))[0]);
      }
      if (key !== "theatre") continue;
      const prices = suggestedPrices(firstNights, hall.categories, DEMO_SEASON.percentOff);
      await insertSeason(tx, services, { ...DEMO_SEASON, prices, status: "on_sale" }, firstNights);
    }
    await insertDemoAddOns(tx);
  });
}

async function insertShow(
  tx: Tx,
  services: InventoryServices,
  show: DemoShow,
  venueId: number,
  hall: Hall,
): Promise<Event[]> {
  const [{ imageId }] = await tx<{ imageId: string }[]>`
    insert into images (content_type, bytes)
    values ('image/svg+xml', ${
    new TextEncoder().encode(poster(DEMO_SHOWS.indexOf(show)))
  }) returning id as image_id`;
  const showId = crypto.randomUUID();
  const dates: Event[] = [];
  for (const [index, days] of show.inDays.entries()) {
    const input = eventSchema.parse({
      ...show.fields,
      slug: index === 0 ? show.fields.slug : `${show.fields.slug}-${index + 1}`,
      startsAt: `${Temporal.Now.plainDateISO(TIME_ZONE).add({ days })}T${show.at}`,
      venueId,
      timeZone: TIME_ZONE,
      currency: "GBP",
      taxPercent: 20,
      status: "on_sale",
      testMode: true,
      allowReturns: true,
    });
    dates.push(await insertEvent(tx, services, { ...toEventRow(input, hall), imageId, showId, demo: true }));
  }
  return dates;
}
