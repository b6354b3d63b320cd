import { list, money, msg, time, type Value } from "@/lib/i18n/message.ts";
import type { Change, Entry } from "../audit_entry.ts";
import { CODES, EVENT_SCOPES } from "./codes.ts";

const AMOUNTS = new Set([
  "amount",
  "amount_off",
  "booking_fee",
  "waived_difference",
  "owed",
  "price",
  "refunded",
  "suggested_amounts",
  "total",
  "waived_fees",
  "waived_prices",
]);
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d$/;

interface Units {
  currency: string;
  timeZone: string;
}

/** Such as "€25.00 → €30.00", with amounts in the event's currency and times on its clock. */
export function describeChange(change: Change, entry: Entry): Value {
  const currencies = entry.changes.find(({ field }) => field === "currency");
  const sides = (["old", "new"] as const).filter((side) => side in change).map((side) => {
    const currency = String(currencies?.[side] ?? entry.currency ?? "");
    return describeValue(change.field, change[side], { currency, timeZone: entry.timeZone ?? "UTC" });
  });
  if (sides.length === 0) return entry.action === "changed" ? msg("changed") : msg("not recorded");
  if (sides.length === 2) return msg("{before} → {after}", { before: sides[0], after: sides[1] });
  return change.more ? msg("{named}; and {count} more", { named: sides[0], count: change.more }) : sides[0];
}

function describeValue(field: string, value: unknown, units: Units): Value {
  if (value === null || value === "") return msg("none");
  if (typeof value === "boolean") return value ? msg("yes") : msg("no");
  if (Array.isArray(value)) {
    if (value.length === 0) return msg("none");
    const items = value.map((item) => describeValue(field, item, units));
    return list(
      items.map((item, index) => index < items.length - 1 ? msg("{item};", { item }) : item),
      "sentences",
    );
  }
  if (typeof value === "number") {
    return AMOUNTS.has(field) && units.currency ? money(value, units.currency) : String(value);
  }
  if (field === "prices") {
    const { category, name, amount } = value as { category: string; name?: string; amount: number };
    const names = [category === "*" ? "" : category, name ?? ""].filter(Boolean);
    return list([...names, describeValue("amount", amount, units)], "sentences");
  }
  if (typeof value !== "string") return JSON.stringify(value);
  if (/_(at|by)$/.test(field) && INSTANT.test(value)) return time(new Date(value), units.timeZone, "short");
  if (field === "events") return EVENT_SCOPES.get(value) ?? value;
  return field in CODES ? CODES[field][value] ?? value.replaceAll("_", " ") : value;
}
