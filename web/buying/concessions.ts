import type { Event } from "@/lib/events/event.ts";
import { list } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import { feeOn, priceOptions } from "@/lib/pricing/prices.ts";

/** With more categories than this, a concession gives its range of prices. */
const MOST_NAMED = 4;

/** Each concession with what it costs, fee included: "Student €15.00", or by category where that matters. */
export function describeConcessions(t: Translator, event: Event, categories: string[]): string[] {
  if (!event.prices.some(({ name }) => name)) return [];
  const options = categories.flatMap((category) =>
    priceOptions(event, category).slice(1)
      .map(({ name, amount }) => ({ category, name: t.own(name), amount: amount + feeOn(event, amount) }))
  );
  const price = (amount: number): string =>
    amount === 0 ? t("Free // costs nothing") : t.money(amount, event.currency);
  return [...Map.groupBy(options, ({ name }) => name)].map(([name, all]) => {
    const amounts = all.map(({ amount }) => amount).sort((a, b) => a - b);
    const [least, most] = [amounts[0], amounts.at(-1)!];
    const everywhere = all.length === categories.length;
    if (all.length <= MOST_NAMED && !(everywhere && least === most)) {
      const prices = [...Map.groupBy(all, ({ amount }) => amount)].map(([amount, alike]) =>
        t("{price} in {category}", {
          price: price(amount),
          category: list(alike.map(({ category }) => category)),
        })
      );
      return t("{name}: {prices}", { name, prices: list(prices) });
    }
    const prices = least === most ? price(least) : `${price(least)} – ${price(most)}`;
    return everywhere
      ? t("{name}: {prices}", { name, prices })
      : t("{name}: {prices} for some seats", { name, prices });
  });
}
