// A sale at the counter is named by its address: its key and its performances. So Back and a reload find the
// seats that it holds, and each tab can have a sale of its own.
import type { ListedSale } from "@/components/till/OpenSales.tsx";
import { listOpenSales } from "@/lib/box_office/open_sales.ts";
import { findSaleHold, type SaleHold } from "@/lib/box_office/sale_hold.ts";
import { MAX_HOLDS, whyMixed } from "@/lib/checkout/basket.ts";
import type { Event } from "@/lib/events/event.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Hold } from "@/lib/inventory/hold.ts";
import { eventOfHold } from "@/lib/inventory/season_hold.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { requireRole } from "@/web/auth/roles.ts";
import type { Ctx } from "@/web/http/define.ts";
import { counterKey, counterPath, eventOfKey } from "./counter_event.ts";

export interface SaleNight extends SaleHold {
  event: Event;
}

export interface Sale {
  key: string;
  /** In the order in which they were added. One whose hold has ended has no `current`. */
  nights: SaleNight[];
  /** Set once any of it is sold, which ends it. */
  orderId: string | null;
}

const KEY = /^[\w-]{1,64}$/;

/** The sale in the address, with the event of the page as well. Null if there is none. */
export async function readSale(ctx: Ctx, event?: Event): Promise<Sale | null> {
  const staff = requireRole(ctx, "box_office");
  const { services } = ctx.state;
  const query = ctx.url.searchParams;
  const key = query.get("sale");
  if (!key || !KEY.test(key)) return null;
  const listed = (query.get("with") ?? "").split("-").filter(Boolean);
  if (listed.length > MAX_HOLDS) throw saleIsFull();
  const nights: SaleNight[] = [];
  for (const name of new Set(event ? [...listed, counterKey(event)] : listed)) {
    const own = event && name === counterKey(event) ? event : await eventOfKey(ctx, name);
    nights.push({ event: own, ...await findSaleHold(services.db.sql, staff, own, key) });
  }
  const orderId = nights.map(({ current }) => current?.orderId).find(Boolean) ?? null;
  return { key, nights, orderId };
}

/** Those that this staff member may resume or drop. */
export async function unfinishedSales(ctx: Ctx): Promise<ListedSale[]> {
  const staff = requireRole(ctx, "box_office");
  const { services } = ctx.state;
  return await Promise.all((await listOpenSales(services.db.sql, staff)).map(async (sale) => {
    const nights = await Promise.all(sale.holds.map(async (current) => (
      { id: current.id, current, event: await eventOfHold(services, current) }
    )));
    const own = sale.clerk === staff.label;
    return { ...sale, nights, resumeHref: own ? paymentHref({ ...sale, nights, orderId: null }) : undefined };
  }));
}

export function holdsOf({ nights }: Sale): Hold[] {
  return nights.flatMap(({ current }) => current ?? []);
}

export function withoutNight(sale: Sale, eventId: number): Sale {
  return { ...sale, nights: sale.nights.filter(({ event }) => event.id !== eventId) };
}

/** The sale without the performances for which it holds nothing. */
export function heldPart(sale: Sale): Sale {
  return { ...sale, nights: sale.nights.filter(({ current }) => current) };
}

/** Why seats for this event cannot join the sale, or null. */
export function whyNotAdd(sale: Sale, event: Event): Refusal | null {
  // A sale knows its parts by their events' ids, and a season goes by that of one of its nights.
  if (
    sale.nights.some((night) => night.event.id === event.id && counterKey(night.event) !== counterKey(event))
  ) {
    return new Refusal(
      "invalid",
      "mixed_basket",
      msg("This needs a sale of its own. Complete the other one first."),
    );
  }
  const others = withoutNight(sale, event.id);
  if (others.nights.length >= MAX_HOLDS) return saleIsFull();
  return whyMixed([event, ...heldPart(others).nights.map((night) => night.event)]);
}

export function eventListHref(sale: Sale): string {
  return `/admin/box-office?${queryOf(sale)}`;
}

export function mapHref(sale: Sale, event: Event): string {
  return `${counterPath(event)}?${queryOf(sale, event)}`;
}

/** For a sale with at least one performance. */
export function paymentHref(sale: Sale): string {
  const { event } = sale.nights[sale.nights.length - 1];
  return `${counterPath(event)}/pay?${queryOf(sale, event)}`;
}

/** A sale of only the event in the path needs no list. */
function queryOf({ key, nights }: Sale, inPath?: Event): URLSearchParams {
  const ids = nights.map(({ event }) => counterKey(event));
  return new URLSearchParams({
    sale: key,
    ...ids.some((id) => !inPath || id !== counterKey(inPath)) && { with: ids.join("-") },
  });
}

function saleIsFull(): Refusal {
  const text = msg("A sale can have at most {max} performances. Complete this one, and start another.", {
    max: MAX_HOLDS,
  });
  return new Refusal("invalid", "invalid_input", text);
}
