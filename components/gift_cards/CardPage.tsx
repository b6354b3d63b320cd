import type { ComponentChildren, JSX } from "preact";
import { Action } from "@/components/box_office/Action.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { CardEntry, ListedCard } from "@/lib/gift_cards/read_cards.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { CardFace } from "./CardFace.tsx";
import { CARD_ENTRY_KINDS } from "./wording.ts";

interface CardPageProps {
  card: ListedCard;
  history: CardEntry[];
  /** Only when it has just been asked for. */
  code?: string;
  refundable: number;
  mayManage: boolean;
  timeZone: string;
  done: string | null;
  problem?: Message;
}

const DONE = new Map([
  ["issue", msg("The gift card is issued. Download it, or show its code.")],
  ["reissue", msg("The card has a new code, and the old one no longer works. Download it for its holder.")],
  ["void", msg("The card is void, and its code no longer works.")],
  ["refund", msg("The refund is recorded. If money must be handed back, its order says so.")],
]);

export function CardPage(props: CardPageProps): JSX.Element {
  const t = useWords();
  const { card, code, mayManage, done, problem } = props;
  const news = !problem && DONE.get(done ?? "");
  return (
    <>
      <PageHead
        title={t("Gift card {number}", { number: String(card.id) })}
        lead={card.reference && (
          <a href={`/admin/orders/${card.reference}`}>
            {t("Order {reference}", { reference: card.reference })}
          </a>
        )}
        back={{ href: "/admin/gift-cards", label: t("Gift cards") }}
      >
        {mayManage && card.status === "active" && (
          <>
            <ActionButton fields={{ intent: "pdf" }} class="primary">{t("Download PDF")}</ActionButton>
            {!code && (
              <ActionButton fields={{ intent: "reveal" }} class="">{t("Show the code")}</ActionButton>
            )}
          </>
        )}
      </PageHead>
      {news && <Notice tone="success">{t(news)}</Notice>}
      {problem && <Notice tone="danger">{t(problem)}</Notice>}
      {card.frozen && (
        <Notice tone="warning">
          {t(
            "A payment that put money on this card is disputed. It thaws if the dispute is won. If it is lost, void the card.",
          )}
        </Notice>
      )}
      {card.status === "void" && card.balance > 0 && (
        <Notice tone="warning">
          {t(
            "Money was refunded to this card after it was voided. Reissue it for its holder, or void that too.",
          )}
        </Notice>
      )}
      <div class="halves">
        <div class="stack">
          <CardFace card={card} code={code} personal />
          {card.status !== "unpaid" && <Changes {...props} />}
        </div>
        <History {...props} />
      </div>
    </>
  );
}

function Changes({ card, refundable, mayManage }: CardPageProps): JSX.Element {
  const t = useWords();
  const money = (amount: number): string => t.money(amount, card.currency);
  const change = (intent: string, title: string, button: string, body: ComponentChildren): JSX.Element => (
    <details class="disclosure">
      <summary>{title}</summary>
      <Action fields={{ intent, key: crypto.randomUUID() }} class="stack">
        <p>{body}</p>
        {intent !== "refund" && (
          <Field
            id={`note-${intent}`}
            name="note"
            label={t("Reason (optional)")}
            hint={t("It is kept for good, so name nobody.")}
          />
        )}
        <div class="actions">
          <button type="submit" class="button danger">{button}</button>
        </div>
      </Action>
    </details>
  );
  return (
    <>
      {mayManage &&
        change(
          "reissue",
          t("Reissue"),
          t("Give it a new code"),
          t("For a card that is lost or stolen. The old code stops working, and the balance stays."),
        )}
      {refundable > 0 &&
        change(
          "refund",
          t("Refund its buyer"),
          t("Refund {amount}", { amount: money(refundable) }),
          t("What is unspent comes off the card, and goes back to its buyer the way it came. This cannot be undone."),
        )}
      {mayManage && (card.status === "active" || card.balance > 0) &&
        change(
          "void",
          t("Void the card"),
          t("Void the card"),
          t("The code stops working, and the {amount} that is left is written off. Nobody is refunded.", {
            amount: money(card.balance),
          }),
        )}
    </>
  );
}

function History({ card, history, timeZone }: CardPageProps): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Money history")}>
      <thead>
        <tr>
          <th scope="col">{t("What")}</th>
          <th scope="col">{t("When and who")}</th>
          <th scope="col" class="number">{t("Amount")}</th>
        </tr>
      </thead>
      <tbody>
        {history.map(({ id, kind, amount, reference, note, actor, createdAt }) => (
          <tr key={id}>
            <th scope="row">
              {t(CARD_ENTRY_KINDS[kind])}{" "}
              {reference && <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>}
              <p class="muted small">{note}</p>
            </th>
            <td>
              {t.time(createdAt, timeZone, "short")}
              <p class="muted small">{actor && t.show(describeActor(actor))}</p>
            </td>
            <td class="number">{amount !== 0 && t.money(amount, card.currency)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={2}>{t("Balance")}</th>
          <td class="number">{t.money(card.balance, card.currency)}</td>
        </tr>
      </tfoot>
    </ScrollTable>
  );
}
