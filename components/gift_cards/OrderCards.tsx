import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { OrdersCard } from "@/lib/gift_cards/read_cards.ts";
import { CardFace } from "./CardFace.tsx";

/** For the buyer: the cards that an order bought, or was refunded to. */
export function OrderCards({ orderId, cards }: { orderId: string; cards: OrdersCard[] }): JSX.Element {
  const t = useWords();
  return (
    <>
      {cards.map(({ card, code }) =>
        card.reissued
          ? (
            <p key={card.id} class="muted">
              {t("The box office has replaced the code of gift card {number}.", { number: String(card.id) })}
            </p>
          )
          : <CardFace key={card.id} card={card} code={code} personal />
      )}
      {cards.some(({ code }) => code) && (
        <div class="stack-small no-print">
          <div class="actions">
            <a class="button primary" href={`/orders/${orderId}/gift-cards.pdf`}>{t("Download gift card")}</a>
          </div>
          <p class="muted small">
            {t(
              "Give the PDF or the code, and keep this page's address to yourself. Anyone who has the code can spend it.",
            )}
          </p>
        </div>
      )}
    </>
  );
}
