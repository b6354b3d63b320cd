import { type Message, money, msg, verbatim } from "@/lib/i18n/message.ts";
import type { PriceRange } from "@/lib/pricing/price_range.ts";

export function priceLine({ lowest, highest, currency }: PriceRange): Message {
  if (highest === 0) return msg("Free // costs nothing");
  if (lowest === 0) return msg("Free to {price}", { price: money(highest, currency) });
  const price = money(lowest, currency);
  return lowest < highest ? msg("From {price}", { price }) : verbatim(price);
}
