// What a booking's buyer, and the webhooks, are told while it waits for its money.
import { paymentInstructions } from "@/lib/checkout/pay_later.ts";
import { issueInvoice } from "@/lib/documents/issue_invoice.ts";
import { isOpenBooking } from "@/lib/orders/booking.ts";
import { partOf } from "@/lib/orders/parts.ts";
import { type OpenOrder, readOrder } from "@/lib/orders/read_order.ts";
import { orderTopic, TOPIC_JOBS, type TopicData } from "@/lib/outbox/topic_jobs.ts";
import type { Tx } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export type Amendment = "payment" | "dropped" | "extras_dropped" | "issued";

/** Tells the buyer of a locked booking what is due and how to pay it: by its invoice, or else by a mail. */
export async function askForPayment(
  tx: Tx,
  platform: Platform,
  open: OpenOrder,
  topic: "order.pending" | "order.resent",
  facts?: TopicData,
): Promise<void> {
  const { id, method, dueOn, billing } = open.order;
  if (method === "invoice") await issueInvoice(tx, platform, { orderId: id, dueOn: dueOn!, billing });
  const parts = paymentInstructions(open).map(({ eventId, data }) => ({
    eventId,
    data: { ...data, ...facts },
  }));
  await platform.jobs.enqueue(tx, TOPIC_JOBS, orderTopic(topic, id, parts));
}

/** Says nothing of an order that is no booking, or that the change has paid: its tickets say enough. */
export async function tellOfAmendment(
  tx: Tx,
  { jobs }: Platform,
  orderId: string,
  reason: Amendment,
): Promise<void> {
  const order = await readOrder(tx, orderId);
  if (!isOpenBooking(order)) return;
  const parts = order.eventIds.map((eventId) => ({
    eventId,
    data: { reason, due: partOf(order, [eventId]).due },
  }));
  await jobs.enqueue(tx, TOPIC_JOBS, orderTopic("order.amended", orderId, parts));
}
