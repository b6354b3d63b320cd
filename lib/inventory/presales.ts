import type { Tx } from "@/lib/platform/database.ts";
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
  ]).then(([[event], promos, reserved]) => new Presales(event, promos, reserved));
}

/** A live hold counts against its presale code's limits as the order that it may become. */
class Presales {
  readonly #tallies = new Map<number, Tally>();

  constructor(
    private readonly event: CodeTaker,
    private readonly promos: Promo[],
    reserved: (Reserved & { promoId: number })[],
  ) {
    for (const hold of reserved) this.#tallyOf(hold.promoId).add(hold);
  }

  refusalOf(claim: Claim): Refusal | null {
    const promo = this.#promoOf(claim);
    if (!promo) return null;
    const held = this.#tallyOf(promo.id).with(this.#holdOf(claim));
    const used = usesOf(promo, this.event.testMode);
    const fits = used.orders + held.orders <= (promo.maxOrders ?? Infinity) &&
      used.tickets + held.tickets <= (promo.maxTickets ?? Infinity);
    return whyUnusable(promo, this.event) ?? (fits ? null : usedUp());
  }

  spend(claim: Claim): void {
    const promo = this.#promoOf(claim);
    if (promo) this.#tallyOf(promo.id).add(this.#holdOf(claim));
  }

  #promoOf({ early, presaleCode }: Claim): Promo | undefined {
    return early ? promoFor(this.promos, this.event, presaleCode!) : undefined;
  }

  #holdOf({ holdId: id, client, placeIds }: Claim): Reserved {
    return { id, eventId: this.event.id, client, places: placeIds.length };
  }

  #tallyOf(promoId: number): Tally {
    if (!this.#tallies.has(promoId)) this.#tallies.set(promoId, new Tally());
    return this.#tallies.get(promoId)!;
  }
}

interface Totals {
  orders: number;
  tickets: number;
}

/** What one code's holds come to. Kept as they are added, since every claim asks while the code is locked. */
class Tally {
  readonly #byId = new Map<string, Reserved>();
  readonly #byBuyer = new Map<string, Reserved[]>();
  #totals: Totals = { orders: 0, tickets: 0 };

  /** The totals if `hold` were added. It replaces the one with its id, which may have been another client's. */
  with(hold: Reserved): Totals {
    let { orders, tickets } = this.#totals;
    for (const [buyer, holds] of this.#changedBy(hold)) {
      orders += fewestOrders(holds) - fewestOrders(this.#byBuyer.get(buyer) ?? []);
    }
    tickets += hold.places - (this.#byId.get(hold.id)?.places ?? 0);
    return { orders, tickets };
  }

  add(hold: Reserved): void {
    this.#totals = this.with(hold);
    for (const [buyer, holds] of this.#changedBy(hold)) this.#byBuyer.set(buyer, holds);
    this.#byId.set(hold.id, hold);
  }

  #changedBy(hold: Reserved): Map<string, Reserved[]> {
    const others = (buyer: string): Reserved[] =>
      this.#byBuyer.get(buyer)?.filter(({ id }) => id !== hold.id) ?? [];
    const [before, buyer] = [this.#byId.get(hold.id) ?? hold, hold].map(({ client, id }) => client ?? id);
    return new Map([[before, others(before)], [buyer, [...others(buyer), hold]]]);
  }
}

/** One client's holds on different nights may be one basket. */
function fewestOrders(holds: Reserved[]): number {
  if (holds.length < 2) return holds.length;
  return Math.max(...[...Map.groupBy(holds, ({ eventId }) => eventId).values()].map(({ length }) => length));
}
