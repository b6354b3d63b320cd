import type { Stock } from "@/lib/inventory/inventory.ts";
import type { OrderRequest } from "./draft_order.ts";
import { type Placed, placeOrder } from "./place_orders.ts";
import type { Tx } from "@/lib/platform/database.ts";
import { PAY_LATER, termsFor } from "@/lib/payments/choices.ts";
import { beginPayLater } from "./pay_later.ts";
import { payOrder } from "@/lib/payments/payment.ts";
import type { PaymentServices } from "@/lib/payments/payments.ts";

/** Money that the buyer already has with us. The hook of this name moves it when the order is confirmed. */
export interface Credit {
  amount: number;
  hook: string;
  /** Plain JSON for the hook. */
  data: object;
}

/** Long enough to outlast the transaction that places an order and confirms it. */
const MOMENT_MS = 60_000;

/**
 * Places an order, with all that its way of paying needs. If it comes back pending, call `startPayment`
 * after the commit. After a refusal other than `total_changed` the transaction must roll back.
 */
export async function placeWithPayment(
  tx: Tx,
  services: PaymentServices,
  stock: Stock,
  request: Omit<OrderRequest, "terms"> & { payment?: string },
  credit?: Credit,
): Promise<Placed> {
  const dueOf = (total: number): number => Math.max(0, total - (credit?.amount ?? 0));
  const placed = await placeOrder(tx, services, stock, {
    ...request,
    terms(event, total, now) {
      const terms = termsFor(services, event, request.payment, dueOf(total), now);
      return credit ? { payBy: new Date(now.getTime() + MOMENT_MS), ...terms } : terms;
    },
  });
  const { order } = placed;
  if (!placed.created || order.status !== "pending") return placed;

  const amount = dueOf(order.total);
  const { count } = await tx`
    insert into payments (id, order_id, amount, description, return_url, hook, hook_data)
    values (${crypto.randomUUID()}, ${order.id}, ${amount},
      (select title from events where id = ${order.eventId}) || ${`, order ${order.reference}`}::text,
      ${`${services.config.BASE_URL}/orders/${order.id}`},
      ${credit?.hook ?? null}, ${JSON.stringify(credit?.data ?? null)}::text::jsonb)
    on conflict (order_id) do nothing`;
  if (count === 0 || services.payments.providers.has(order.provider)) return placed;
  if (order.provider === PAY_LATER) {
    await beginPayLater(tx, services, order);
    return placed;
  }
  const funds = { provider: order.provider, paymentRef: order.id, amount };
  return { order: await payOrder(tx, services, order, funds), created: true };
}
