// The names of the sale form's fields that depend on the sale.
import type { PriceGroup } from "@/lib/box_office/price_groups.ts";
import type { Message } from "@/lib/i18n/message.ts";

export interface FormProps {
  typed: Record<string, string>;
  errors: Record<string, Message>;
}

/** Choices for one seat besides the names of its prices, none of which starts with a space. */
export const STANDARD = " standard";
export const FREE = " free";

export function countField({ key }: PriceGroup, priceName: string): string {
  return `count-${key}-${encodeURIComponent(priceName)}`;
}

export function freeField({ key }: PriceGroup): string {
  return `free-${key}`;
}

export function seatField(eventId: number, seatId: number): string {
  return `price-${eventId}-${seatId}`;
}

export function dueField(method: string): string {
  return `dueOn-${method}`;
}
