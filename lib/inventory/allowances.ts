import { msg } from "@/lib/i18n/message.ts";
import { arrayLiteral } from "@/lib/platform/array_literal.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

export interface Claimant {
  holdId: string;
  /** Null for staff and for offers, which no limit counts. */
  client: string | null;
  passId: string | null;
  placeIds: number[];
}

/** Places that a client has tied up in one hold or one unpaid order. */
interface Tied {
  client: string;
  id: string;
  places: number;
}

/** Reads what the claimants already have, under locks that make one client's claims take turns across processes. */
export async function lockAllowances(
  tx: Tx,
  eventId: number,
  claimants: Claimant[],
  seatLimit: number,
): Promise<Allowances> {
  const clients = [...new Set(claimants.map(({ client }) => client).filter((client) => client !== null))];
  const passes = claimants.map(({ passId }) => passId).filter((passId) => passId !== null);
  const lockNames = arrayLiteral(clients.concat(passes));
  const [, tied, spent] = await Promise.all([
    tx`
      select count(pg_advisory_xact_lock(${eventId}, key)) from (
        select hashtext(name) as key from unnest(${lockNames}::text[]) as name order by key
      ) as keys`.execute(),
    // One statement, so that a hold which is becoming an order is counted exactly once.
    tx<Tied[]>`
      select asker as client, id, places from unnest(${arrayLiteral(clients)}::text[]) as asker, lateral (
        select id, cardinality(place_ids) as places from holds
        where event_id = ${eventId} and client = asker and order_id is null and expires_at > now()
        union all
        select order_id, (
          select count(*)::int from tickets where order_id = p.order_id and event_id = p.event_id and status <> 'void'
        ) from order_parts p
        where event_id = ${eventId} and unpaid_client = asker
        offset 0
      ) as tied`.execute(),
    passes.length === 0 ? [] : tx<{ passId: string; id: string }[]>`
      select pass_id, id from holds
      where pass_id = any(${passes}::uuid[]) and (order_id is not null or expires_at > now())`.execute(),
  ]);
  return new Allowances(seatLimit, tied, new Map(spent.map(({ passId, id }) => [passId, id])));
}

/** The limit on a client's unpaid places, and the rule that a pass serves one basket. */
class Allowances {
  readonly #tied: Map<string, Tied[]>;

  constructor(
    private readonly seatLimit: number,
    tied: Tied[],
    private readonly holdOfPass: Map<string, string>,
  ) {
    this.#tied = Map.groupBy(tied, ({ client }) => client);
  }

  refusalOf({ holdId, client, passId, placeIds }: Claimant): Refusal | null {
    if (passId && (this.holdOfPass.get(passId) ?? holdId) !== holdId) {
      return new Refusal(
        "forbidden",
        "queue_required",
        msg("This pass has been used. Each pass serves one basket."),
      );
    }
    if (!client) return null;
    const others = this.#others(client, holdId).reduce((total, { places }) => total + places, 0);
    if (others + placeIds.length <= this.seatLimit) return null;
    const message = msg(
      "One internet connection may reserve at most {limit} seats without paying. " +
        "Pay for or release the others first.",
      { limit: this.seatLimit },
    );
    return new Refusal("limited", "client_seat_limit", message, { retryAfterSeconds: 60 });
  }

  spend({ holdId, client, passId, placeIds }: Claimant): void {
    if (passId) this.holdOfPass.set(passId, holdId);
    if (!client) return;
    const tied = this.#others(client, holdId);
    tied.push({ client, id: holdId, places: placeIds.length });
    this.#tied.set(client, tied);
  }

  /** A claim replaces its own hold, so that one does not count. */
  #others(client: string, holdId: string): Tied[] {
    return this.#tied.get(client)?.filter(({ id }) => id !== holdId) ?? [];
  }
}
