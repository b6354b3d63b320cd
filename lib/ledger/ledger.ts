import type { Reader, Tx } from "@/lib/platform/database.ts";
import { insertRows } from "@/lib/platform/insert_rows.ts";

/** Money from one payment. It keeps its origin wherever it moves, so that a refund goes back the way it came. */
export interface Funds {
  provider: string;
  /** The provider's id for the payment, or the id of the order that it paid. */
  paymentRef: string;
  amount: number;
}

/** Money in is positive, and money out negative. */
export interface LedgerEntry extends Funds {
  eventId: number;
  orderId: string;
  /** Such as "payment" or "refund". */
  kind: string;
}

/** The database adds the time and the acting staff member. */
export function record(tx: Tx, entries: LedgerEntry[]): Promise<void> {
  const rows = entries.filter((entry) => entry.amount !== 0)
    .map(({ eventId, orderId, kind, amount, provider, paymentRef }) => (
      { eventId, orderId, kind, amount, provider, paymentRef }
    ));
  return insertRows(tx, "ledger", rows);
}

/** What remains with an order of each payment, the latest first. */
function fundsOf(sql: Reader, orderId: string): Promise<Funds[]> {
  return sql<Funds[]>`
    select provider, payment_ref, sum(amount) as amount from ledger where order_id = ${orderId}
    group by provider, payment_ref having sum(amount) > 0 order by min(id) desc`;
}

/** Which payments an amount leaving the locked order comes out of. To ask for more than it has is a bug. */
export async function drawFunds(tx: Tx, orderId: string, amount: number): Promise<Funds[]> {
  const drawn: Funds[] = [];
  let rest = amount;
  for (const funds of await fundsOf(tx, orderId)) {
    const part = Math.min(rest, funds.amount);
    if (part > 0) drawn.push({ ...funds, amount: part });
    rest -= part;
  }
  if (rest > 0) throw new Error(`An order was asked for ${amount}, which is ${rest} more than it has.`);
  return drawn;
}

/** The credit that an order was paid with, and what exchanges have since taken from it to later orders. */
export interface Exchanged {
  credited: number;
  movedOn: number;
}

export async function exchangedMoney(sql: Reader, orderId: string): Promise<Exchanged> {
  const [exchanged] = await sql<Exchanged[]>`
    select coalesce(sum(amount) filter (where amount > 0), 0) as credited,
      coalesce(-sum(amount) filter (where amount < 0), 0) as moved_on
    from ledger where order_id = ${orderId} and kind = 'exchange'`;
  return exchanged;
}
