import { z } from "zod";
import type { Event } from "@/lib/events/event.ts";
import { seatRequestSchema } from "@/lib/inventory/seat_request.ts";
import { releaseHold } from "@/lib/inventory/hold_changes.ts";
import { holdPlaces } from "@/lib/inventory/hold_places.ts";
import type { Stock } from "@/lib/inventory/inventory.ts";
import type { OrderServices } from "@/lib/orders/order.ts";
import { type Placed, placeOrder } from "@/lib/checkout/place_orders.ts";
import { checkoutSchema } from "@/lib/checkout/checkout.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import type { Actor, Tx } from "@/lib/platform/database.ts";
import { newId } from "@/lib/platform/ids.ts";
import { amountSchema } from "@/lib/platform/input.ts";
import { formatMoney } from "@/lib/platform/money.ts";
import { invalidField, orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { buyerSchema } from "./buyer.ts";
import { findSaleHold } from "./sale_hold.ts";

export const saleSchema = checkoutSchema.pick({ promoCode: true, concessions: true, expectedTotal: true })
  .extend(buyerSchema.shape).extend({
    payment: z.enum(["cash", "terminal", "complimentary"], "Choose cash, terminal or complimentary.")
      .describe("terminal is the venue's own card terminal"),
    cashReceived: amountSchema.optional().describe("A cash sale is refused if this is less than the total"),
  });

/** The seats and the sale in one call. */
export const wholeSaleSchema = saleSchema.extend(seatRequestSchema.omit({ presaleCode: true }).shape);

export type SaleInput = z.output<typeof saleSchema>;

/** Turns a hold into a paid order, in the clerk's name. A repeat gives the same order. */
export async function sellHold(
  services: OrderServices,
  clerk: Actor,
  event: Event,
  holdId: string,
  input: SaleInput,
): Promise<Placed> {
  const sale = { ...input, holdId, orderId: newId(event.id) };
  const stock = await services.inventory.stockOf(event);
  return await services.db.transaction(
    { actor: clerk, idempotent: true },
    (tx) => placeSale(tx, services, stock, sale),
  );
}

/** Holds a basket and sells it. A repeat with the same key gives the same order, and a refusal holds nothing. */
export async function sellBasket(
  services: OrderServices,
  clerk: Actor,
  event: Event,
  input: z.output<typeof wholeSaleSchema>,
  key: string,
): Promise<Placed> {
  const holdId = await holdOnce(services, clerk, event, input, key);
  const sale = { ...input, holdId, orderId: newId(event.id) };
  const attempt = { scope: `sale/${holdId}`, key, request: input };
  const stock = await services.inventory.stockOf(event);
  try {
    return await services.db.transaction({ actor: clerk, idempotent: true }, async (tx) => {
      // The hold already keeps the sale single. This refuses the same key with another request.
      await idempotently(tx, attempt, () => Promise.resolve(null));
      return await placeSale(tx, services, stock, sale);
    });
  } catch (error) {
    if (error instanceof Refusal) await orRefusal(() => releaseHold(services, holdId));
    throw error;
  }
}

async function holdOnce(
  services: OrderServices,
  clerk: Actor,
  event: Event,
  { seats, best, standing }: z.output<typeof wholeSaleSchema>,
  key: string,
): Promise<string> {
  const known = await findSaleHold(services.db.sql, clerk, event, key);
  if (known.current?.orderId) return known.id;
  const held = await holdPlaces(services, event, { seats, best, standing }, "staff", known);
  if (!(held instanceof Refusal)) return known.id;
  // Whoever took the seats may be this same call, sent twice.
  const { id, current } = await findSaleHold(services.db.sql, clerk, event, key);
  if (current && (current.orderId || !known.current)) return id;
  throw held;
}

function placeSale(
  tx: Tx,
  services: OrderServices,
  stock: Stock,
  { payment, cashReceived, name = "", email = "", ...sale }: SaleInput & { holdId: string; orderId: string },
): Promise<Placed> {
  const complimentary = payment === "complimentary";
  return placeOrder(tx, services, stock, {
    ...sale,
    ...complimentary && { complimentary, promoCode: undefined, expectedTotal: 0 },
    name,
    email,
    channel: "box_office",
    terms({ currency }, total) {
      if (payment === "cash" && cashReceived !== undefined && cashReceived < total) {
        const missing = formatMoney(total - cashReceived, currency, services.config.LOCALE);
        throw invalidField("cashReceived", `That is ${missing} too little.`);
      }
      return { provider: total === 0 && !complimentary ? "free" : payment };
    },
  });
}
