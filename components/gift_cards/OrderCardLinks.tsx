import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { OrdersCard } from "@/lib/gift_cards/read_cards.ts";

interface OrderCardLinksProps {
  orderId: string;
  /** Those that the order bought, or was refunded to. */
  own: OrdersCard[];
  /** Of all its cards that this staff member may open. */
  numbers: number[];
}

export function OrderCardLinks({ orderId, own, numbers }: OrderCardLinksProps): JSX.Element | null {
  const t = useWords();
  const printable = own.some(({ code }) => code);
  if (!printable && numbers.length === 0) return null;
  return (
    <section class="stack-small" aria-labelledby="gift-cards-title">
      <h2 id="gift-cards-title">{t("Gift cards")}</h2>
      <div class="actions">
        {printable && (
          <a class="button primary" href={`/orders/${orderId}/gift-cards.pdf`}>{t("Print gift card")}</a>
        )}
        {numbers.map((id) => (
          <a key={id} class="button" href={`/admin/gift-cards/${id}`}>
            {t("Gift card {number}", { number: String(id) })}
          </a>
        ))}
      </div>
    </section>
  );
}
