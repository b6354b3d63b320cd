import type { Reader } from "@/lib/platform/database.ts";
import type { PaymentNews } from "./provider.ts";

/** A row of `payment_requests`: what a pending order has asked its buyer to pay. Lock the order to change it. */
export interface PaymentRequest {
  /** What the provider knows it by, since the order's id is the buyer's secret. */
  id: string;
  orderId: string;
  method: string;
  amount: number;
  description: string;
  returnUrl: string;
  /** The time to pay, from when its page is ready. */
  paySeconds: number;
  /** What the provider said, if it would not make a page. */
  rejection: string | null;
  sessionId: string | null;
  /** For a booking: the provider's page, and until when the buyer is sent to it instead of a new one. */
  pageUrl: string | null;
  pageUntil: Date | null;
  state: Exclude<PaymentNews["state"], "submitted">;
  /** Pay later: the hash of the key in the link that confirms the address. Null once it has been used. */
  emailKey: string | null;
}

/** By the id of an order, or of a part of it. */
export async function findRequest(sql: Reader, id: string): Promise<PaymentRequest | undefined> {
  const [request] = await sql<PaymentRequest[]>`
    select * from payment_requests where order_id = coalesce((select order_id from part_keys where id = ${id}), ${id})`;
  return request;
}
