import type { Tx } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import {
  type CodeTaker,
  lockPromos,
  type Promo,
  promoFor,
  usedUp,
  usesOf,
  whyUnusable,
} from "@/lib/pricing/promo_use.ts";
import type { Claim } from "./claim.ts";

/** A live hold that a presale code opened. */
interface Reserved {
  id: string;
  eventId: number;
  client: string | null;
  places: number;
}

/** Reads the live holds of the claims' presale codes, under the codes' locks. Null if no claim needs one. */
export function lockPresales(tx: Tx, eventId: number, claims: Claim[]): Promise<Presales> | null {
  const codes = [...new Set(claims.filter((claim) => claim.early).map((claim) => claim.presaleCode!))];
  if (codes.length === 0) return null;
  return Promise.all([
    tx<CodeTaker[]>`select id, show_id, currency, test_mode from events where id = ${eventId}`.execute(),
    lockPromos(tx, codes.map((code) => ({ eventId, code }))),
    // Each hold with the code that it means for its own event, as `promoFor` has it.
    tx<(Reserved & { promoId: number })[]>`
      select h.id, h.event_id, h.client, cardinality(h.place_ids) as places, (
          select p.id from promos p
          where p.code = h.presale_code and batch_size is null and coalesce(p.event_id = e.id, p.show_id = e.show_id, true)
          order by coalesce(ends_at <= now(), false) or coalesce(p.currency <> e.currency, false),
            p.event_id is null, p.show_id is null
          limit 1) as promo_id
      from holds h join events e on e.id = h.event_id
      where h.presale_code = any(array(
          select code from promos where code = any(${codes}::text[]) and num_nonnulls(max_orders, max_tickets) > 0))
        and h.order_id is null and h.expires_at > clock_timestamp()
        and e.test_mode = (select test_mode from events where id = ${eventId})`.execute(),
  ]).then(([[event], promos, reserved]) =>
    new Presales(event, promos, Map.groupBy(reserved, ({ promoId }) => promoId))
  );
}

/** A live hold counts against its presale code's limits as the order that it may become. */
class Presales {
  constructor(
    private readonly event: CodeTaker,
    private readonly promos: Promo[],
    private readonly reserved: Map<number, Reserved[]>,
  ) {}

  refusalOf(claim: Claim): Refusal | null {
    const promo = this.#promoOf(claim);
    if (!promo) return null;
    const holds = this.#holdsWith(promo, claim);
    const used = usesOf(promo, this.event.testMode);
    const fits = used.orders + fewestOrders(holds) <= (promo.maxOrders ?? Infinity) &&
      used.tickets + sum(holds.map(({ places }) => places)) <= (promo.maxTickets ?? Infinity);
    return whyUnusable(promo, this.event) ?? (fits ? null : usedUp());
  }

  spend(claim: Claim): void {
    const promo = this.#promoOf(claim);
    if (promo) this.reserved.set(promo.id, this.#holdsWith(promo, claim));
  }

  #promoOf({ early, presaleCode }: Claim): Promo | undefined {
    return early ? promoFor(this.promos, this.event, presaleCode!) : undefined;
  }

  /** A claim replaces its own hold. */
  #holdsWith(promo: Promo, { holdId: id, client, placeIds }: Claim): Reserved[] {
    const others = this.reserved.get(promo.id)?.filter((hold) => hold.id !== id) ?? [];
    return [...others, { id, eventId: this.event.id, client, places: placeIds.length }];
  }
}

/** One client's holds on different nights may be one basket. */
function fewestOrders(holds: Reserved[]): number {
  const mostOnOneNight = (own: Reserved[]): number =>
    Math.max(...[...Map.groupBy(own, ({ eventId }) => eventId).values()].map(({ length }) => length));
  return sum([...Map.groupBy(holds, ({ client, id }) => client ?? id).values()].map(mostOnOneNight));
}
