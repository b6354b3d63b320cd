import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { ListedCard } from "@/lib/gift_cards/read_cards.ts";
import { CardBadges } from "./CardFace.tsx";
import { CARD_ENTRY_KINDS } from "./wording.ts";

export function CardTable({ cards, timeZone }: { cards: ListedCard[]; timeZone: string }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Gift cards")}>
      <thead>
        <tr>
          <th scope="col">{t("Gift card")}</th>
          <th scope="col" class="number">{t("Balance")}</th>
          <th scope="col" class="number">{t("Amount")}</th>
          <th scope="col">{t("Made")}</th>
        </tr>
      </thead>
      <tbody>
        {cards.map((card) => (
          <tr key={card.id}>
            <th scope="row">
              <a class="nowrap" href={`/admin/gift-cards/${card.id}`}>
                {t("Gift card {number}", { number: String(card.id) })}
              </a>{" "}
              <CardBadges card={card} />
              <p class="muted small">{card.recipient}</p>
            </th>
            <td class="number">{t.money(card.balance, card.currency)}</td>
            <td class="number">{t.money(card.amount, card.currency)}</td>
            <td class="nowrap">
              {t(CARD_ENTRY_KINDS[card.origin])}{" "}
              {card.reference && <a href={`/admin/orders/${card.reference}`}>{card.reference}</a>}
              <p class="muted small">{t.time(card.createdAt, timeZone, "short")}</p>
            </td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
