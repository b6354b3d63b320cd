// A booking is an order that staff made, and that may wait for its money until a date.
import { time, type Value } from "@/lib/i18n/message.ts";
import type { OrderRow } from "./order.ts";

/** The ways of paying that staff can promise for later. A pending booking's `method` is one of them. */
export const BOOKING_METHODS = ["collection", "link", "invoice"] as const;
export type BookingMethod = typeof BOOKING_METHODS[number];

/** Whom an invoice is made out to. Any of them may be empty. */
export interface Billing {
  organisation: string;
  address: string;
  taxNumber: string;
}

/** Later than any performance. */
const KEPT_UNTIL_MS = Date.UTC(3000, 0);

export function isBookingMethod(method: string): method is BookingMethod {
  return BOOKING_METHODS.some((each) => each === method);
}

/** It stays one once it is paid or has ended. */
export function isBooking({ dueOn }: Pick<OrderRow, "dueOn">): boolean {
  return dueOn !== null;
}

/** A booking that is still waiting for its money. */
export function isOpenBooking(order: Pick<OrderRow, "dueOn" | "status">): boolean {
  return isBooking(order) && order.status === "pending";
}

export function isOverdue({ status, payBy }: Pick<OrderRow, "status" | "payBy">): boolean {
  return status === "pending" && payBy! <= new Date();
}

/** A booking's last day to pay, for a sentence. */
export function dueDay({ dueOn }: Pick<OrderRow, "dueOn">): Value {
  return time(new Date(`${dueOn}T12:00Z`), "UTC", "date");
}

/** When a pending order's seats go back on sale. */
export function seatsEndMs({ keep, payBy }: Pick<OrderRow, "keep" | "payBy">): number {
  return keep ? KEPT_UNTIL_MS : payBy!.getTime();
}

/** Whether a pending order's time is up. That of a booking which staff keep never is. */
export function hasLapsed(order: Pick<OrderRow, "keep" | "payBy">): boolean {
  return seatsEndMs(order) <= Date.now();
}
