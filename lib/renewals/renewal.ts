import type { PendingQuery, Row } from "postgres";
import { msg } from "@/lib/i18n/message.ts";
import type { Reader, Tx } from "@/lib/platform/database.ts";
import { isUuid } from "@/lib/platform/ids.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import type { Labelled } from "@/lib/venues/place_label.ts";

/** "moved": renewed in other seats. "unplaced": none of their seats could be offered, and they may choose others. */
export const RENEWAL_STATUSES = [
  "waiting",
  "offered",
  "unplaced",
  "paying",
  "renewed",
  "moved",
  "declined",
  "lapsed",
] as const;
export type RenewalStatus = typeof RENEWAL_STATUSES[number];

export const UNPLACED_REASONS = ["not_in_plan", "no_price", "sold", "held", "blocked"] as const;

/** A seat of last season. Once it has been tried, it has either a `heldId` or a `reason`. */
export interface RenewalSeat extends Labelled {
  eventId: number;
  placeId: number;
  priceName: string;
  /** Its id in the offer's hold. */
  heldId?: number;
  reason?: typeof UNPLACED_REASONS[number];
  /** The night that the reason is about. */
  nightId?: number;
}

/** A row of `renewals`, with its subscriber and what has come of it. */
export interface Renewal {
  id: string;
  number: number;
  seasonId: number;
  orderId: string;
  testMode: boolean;
  seats: RenewalSeat[];
  until: Date;
  waiting: boolean;
  told: number | null;
  holdId: string | null;
  otherHoldId: string | null;
  status: RenewalStatus;
  reference: string;
  name: string;
  email: string;
  phone: string;
  language: string;
  /** A rehearsal with real subscribers, who must hear nothing of it. */
  silent: boolean;
  newOrderId: string | null;
  newReference: string | null;
}

/** Whether the order `o` still says who its subscriber is. One that was erased does not. */
export function hasSubscriber(sql: Reader): PendingQuery<Row[]> {
  return sql`(o.name, o.email, o.phone) <> ('', '', '')`;
}

/** What follows FROM. */
export function renewalRows(sql: Reader): PendingQuery<Row[]> {
  return sql`(
    select r.*, o.reference, o.name, o.email, o.phone, o.language, o.test_mode <> r.test_mode as silent,
      n.id as new_order_id, n.reference as new_reference, case
        when n.status = 'paid' then case when n.id = h.order_id then 'renewed' else 'moved' end
        when n.status = 'pending' then 'paying'
        when n.status = 'refunded' or r.declined_at is not null or not ${hasSubscriber(sql)} then 'declined'
        when r.waiting and r.told is null then 'waiting'
        when r.until <= clock_timestamp() then 'lapsed'
        when r.hold_id is null then 'unplaced'
        when h.order_id is null and h.expires_at > clock_timestamp() then 'offered'
        else 'waiting' end as status
    from renewals r join orders o on o.id = r.order_id
    left join holds h on h.id = r.hold_id left join holds other on other.id = r.other_hold_id
    left join lateral (
      select id, reference, status from orders where id in (h.order_id, other.order_id) and status <> 'cancelled'
      order by status = 'paid' desc limit 1) as n on true
  ) as renewals`;
}

export function readRenewals(sql: Reader, ids: string[]): Promise<Renewal[]> {
  return sql<Renewal[]>`select * from ${renewalRows(sql)} where id = any(${ids}::uuid[]) order by number`;
}

export async function getRenewal(sql: Reader, id: string): Promise<Renewal> {
  const [renewal] = isUuid(id) ? await readRenewals(sql, [id]) : [];
  if (!renewal) throw notFound(msg("There is no such offer."));
  return renewal;
}

/** Renewals are locked before anything else. */
export async function lockRenewal(tx: Tx, id: string): Promise<Renewal> {
  if (isUuid(id)) await tx`select from renewals where id = ${id} for update`;
  return await getRenewal(tx, id);
}

export async function renewalIdOfHold(sql: Reader, holdId: string): Promise<string | undefined> {
  const [row] = await sql<{ id: string }[]>`select id from renewals where hold_id = ${holdId}`;
  return row?.id;
}

/** The subscriber has yet to answer, and still may. */
export function isOpen({ status }: Renewal): boolean {
  return status === "offered" || status === "unplaced";
}

/** Whom the new order is for. What staff order in a rehearsal must not be mailed to a real subscriber. */
export function buyerOf({ name, email, phone, silent }: Renewal): Pick<Renewal, "name" | "email" | "phone"> {
  return { name, email: silent ? "" : email, phone };
}

export function heldSeats({ seats }: Pick<Renewal, "seats">): RenewalSeat[] {
  return seats.filter(({ heldId }) => heldId);
}
