import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { GiftCard } from "@/lib/gift_cards/card.ts";

/** Nothing for a real card that can be spent. */
export function CardBadges({ card }: { card: GiftCard }): JSX.Element {
  const t = useWords();
  return (
    <>
      {card.testMode && <Badge tone="warning">{t("Test")}</Badge>}{" "}
      {card.frozen && <Badge tone="danger">{t("Frozen")}</Badge>}{" "}
      {card.status === "void" && (
        <Badge tone={card.balance > 0 ? "danger" : "neutral"}>{t("Void // a gift card")}</Badge>
      )}
      {card.status === "unpaid" && <Badge>{t("Unpaid")}</Badge>}
    </>
  );
}

/** A card as it stands. `personal` adds whom it is for, and its message. */
export function CardFace(
  { card, code, personal }: { card: GiftCard; code?: string | null; personal?: boolean },
): JSX.Element {
  const t = useWords();
  const money = (amount: number): string => t.money(amount, card.currency);
  return (
    <div class="card gift-card stack-small">
      <p class="muted">
        {t("Gift card {number}", { number: String(card.id) })} <CardBadges card={card} />
      </p>
      <p class="gift-card-amount">{money(card.status === "unpaid" ? card.amount : card.balance)}</p>
      {card.status !== "unpaid" && card.balance !== card.amount && (
        <p class="muted">{t("Its full value was {amount}.", { amount: money(card.amount) })}</p>
      )}
      {personal && card.recipient && (
        <p>
          <strong>{t("For {name}", { name: card.recipient })}</strong>
        </p>
      )}
      {personal && card.message && <p class="keep-lines">{card.message}</p>}
      {code && (
        <p class="gift-card-code">
          <code>{code}</code>
        </p>
      )}
    </div>
  );
}
