import type { Tx } from "@/lib/platform/database.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { lockPromos, type Promo, usedUp, whyUnusable } from "@/lib/pricing/promo_use.ts";
import type { Claim } from "./claim.ts";

interface Reserved {
  id: string;
  presaleCode: string;
  places: number;
}

/** Reads the live holds of the claims' presale codes, under the codes' locks. Null if no claim needs one. */
export function lockPresales(tx: Tx, eventId: number, claims: Claim[]): Promise<Presales> | null {
  const codes = [...new Set(claims.filter((claim) => claim.early).map((claim) => claim.presaleCode!))];
  if (codes.length === 0) return null;
  return Promise.all([
    lockPromos(tx, codes.map((code) => ({ eventId, code }))),
    tx<Reserved[]>`
      select h.id, h.presale_code, cardinality(h.place_ids) as places
      from promos p join holds h on (h.event_id, h.presale_code) = (p.event_id, p.code)
      where p.event_id = ${eventId} and p.code = any(${codes}::text[]) and num_nonnulls(max_orders, max_tickets) > 0
        and h.order_id is null and h.expires_at > clock_timestamp()`.execute(),
  ]).then(([promos, reserved]) => new Presales(promos, [...reserved]));
}

/** A live hold counts against its presale code's limits as the order that it may become. */
class Presales {
  constructor(private readonly promos: Promo[], private reserved: Reserved[]) {}

  refusalOf({ early, holdId, presaleCode, placeIds }: Claim): Refusal | null {
    const promo = early ? this.promos.find(({ code }) => code === presaleCode) : undefined;
    if (!promo) return null;
    const others = this.reserved.filter((hold) => hold.presaleCode === presaleCode && hold.id !== holdId);
    const tickets = others.reduce((total, { places }) => total + places, promo.ticketsUsed + placeIds.length);
    const fits = promo.ordersUsed + others.length < (promo.maxOrders ?? Infinity) &&
      tickets <= (promo.maxTickets ?? Infinity);
    return whyUnusable(promo) ?? (fits ? null : usedUp());
  }

  spend({ early, holdId: id, presaleCode, placeIds }: Claim): void {
    if (!early) return;
    this.reserved = [...this.reserved.filter((hold) => hold.id !== id), {
      id,
      presaleCode: presaleCode!,
      places: placeIds.length,
    }];
  }
}
