// What a card order asks for, until it has a page to pay on.
import type { Languages } from "@/lib/i18n/languages.ts";
import { list } from "@/lib/i18n/message.ts";
import { duesOf, totalOf } from "@/lib/ledger/balances.ts";
import { type Order, type OrderRow, wantedEvents } from "@/lib/orders/order.ts";
import type { Tx } from "@/lib/platform/database.ts";

const MAX_TITLES_NAMED = 3;

/** What the provider's page calls the purchase. It is stored, since each repeat of the call must be the same. */
export function describePurchase(
  languages: Languages,
  { language, reference }: Pick<OrderRow, "language" | "reference">,
  events: { title: string }[],
): string {
  const t = languages.translator(language);
  const titles = [...new Set(events.map((event) => t.own(event.title)))];
  if (titles.length === 0) return t("Order {reference}", { reference });
  return titles.length > MAX_TITLES_NAMED
    ? t("{title} and {count} more, order {reference}", {
      title: titles[0],
      count: titles.length - 1,
      reference,
    })
    : t("{titles}, order {reference}", { titles: list(titles), reference });
}

/**
 * A locked order has lost a night. If it is still waiting for its page, it keeps its turn and asks only for
 * the rest. A page that is being made for the old amount is never given out.
 */
export async function askForRest(tx: Tx, languages: Languages, order: Order): Promise<void> {
  const events = await tx<{ title: string }[]>`
    select title from events where id = any(${wantedEvents(order)}::int[]) order by starts_at, id`;
  await tx`
    update payment_requests set amount = ${totalOf(duesOf(order, order.lines)) - order.credit},
      description = ${describePurchase(languages, order, events)}, asked_until = null
    where order_id = ${order.id} and turn is not null`;
}
