import { formatMoney } from "@/lib/platform/money.ts";
import { formatTime } from "@/lib/platform/time.ts";
import type { Change, Entry } from "./audit_search.ts";

const FIELD_NAMES: Record<string, string> = {
  admit_per_minute: "Admitted a minute",
  admitted_at: "Checked in",
  allow_offline: "Pay later",
  buyer_email: "Buyer's email",
  buyer_name: "Buyer's name",
  change_deadline_hours: "Changes close, hours before",
  checkin_closes_at: "Check-in closes",
  checkin_opens_at: "Check-in opens",
  duration_minutes: "Length in minutes",
  hold_seconds: "Hold time in seconds",
  max_orders: "Most orders",
  max_per_order: "Most tickets an order",
  max_tickets: "Most tickets",
  offline_hours: "Hours to pay later",
  offline_instructions: "Pay-later instructions",
  offline_seat_limit: "Most unpaid seats",
  slug: "Web address",
  two_step: "Two-step sign-in",
};

const AMOUNTS = new Set(["amount", "amount_off", "booking_fee", "owed", "price", "refunded", "total"]);
const KEYWORDS = new Set(["payment", "reason", "role", "status", "void_reason"]);
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d$/;

/** Such as "Changed event Winter Gala". */
export function describeAct({ action, kind, subject, changes }: Entry): string {
  const bulk = /^(\d+) at once$/.exec(subject);
  if (bulk && changes.length === 0) {
    return capitalise(
      `${action} ${bulk[1]} ${kind === "money" ? "payments and refunds" : `${kind}s`} at once`,
    );
  }
  if (kind === "session") return capitalise(action);
  if (kind === "places") return capitalise(`${action} ${subject}`);
  if (kind === "settings") return "Changed the settings";
  if (kind === "money") {
    const isOut = changes.some((change) => change.field === "amount" && Number(change.new) < 0);
    return `${isOut ? "Took money out of" : "Put money into"} order ${subject}`;
  }
  const admission = changes.find((change) => change.field === "admitted_at");
  if (admission && action === "changed") {
    return `${admission.new ? "Checked in" : "Undid the check-in of"} ticket ${subject}`;
  }
  return capitalise(`${action} ${kind} ${subject}`);
}

export function describeField({ field }: Change): string {
  return FIELD_NAMES[field] ?? capitalise(field.replace(/_at$/, "").replaceAll("_", " "));
}

/** Such as "€25.00 → €30.00", with amounts in the event's currency and times on its clock. */
export function describeChange(change: Change, entry: Entry, locale: string): string {
  const currencies = entry.changes.find(({ field }) => field === "currency");
  const sides = (["old", "new"] as const).filter((side) => side in change).map((side) => {
    const currency = String(currencies?.[side] ?? entry.currency ?? "");
    return describeValue(change.field, change[side], { currency, timeZone: entry.timeZone ?? "UTC", locale });
  });
  return sides.join(" → ") || (entry.action === "changed" ? "changed" : "not recorded");
}

interface Notation {
  currency: string;
  timeZone: string;
  locale: string;
}

function describeValue(field: string, value: unknown, notation: Notation): string {
  const { currency, timeZone, locale } = notation;
  if (value === null || value === "") return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) {
    return value.map((item) => describeValue(field, item, notation)).join("; ") || "none";
  }
  if (typeof value === "number") {
    return AMOUNTS.has(field) && currency ? formatMoney(value, currency, locale) : String(value);
  }
  if (field === "prices") {
    const { category, name, amount } = value as { category: string; name?: string; amount: number };
    const price = describeValue("amount", amount, notation);
    return [category !== "*" && category, name, price].filter(Boolean).join(" ");
  }
  if (typeof value !== "string") return JSON.stringify(value);
  if (/_(at|by)$/.test(field) && INSTANT.test(value)) {
    return formatTime(new Date(value), timeZone, locale, "short");
  }
  return KEYWORDS.has(field) ? value.replaceAll("_", " ") : value;
}

function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
