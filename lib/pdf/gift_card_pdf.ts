import { getBrand } from "@/lib/brand/brand.ts";
import { findImage } from "@/lib/brand/find_image.ts";
import type { GiftCard } from "@/lib/gift_cards/card.ts";
import type { CardWithCode } from "@/lib/gift_cards/manage.ts";
import { cardsOfOrder } from "@/lib/gift_cards/read_cards.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Order } from "@/lib/orders/order.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import type { Download } from "./download.ts";
import type { PrintServices } from "./pdfs.ts";
import type { Purpose } from "./printer.ts";
import type { GiftCardSheet } from "./sheets.ts";

/** A page to give for each card. It names no buyer and no order. */
export async function giftCardsPdf(
  services: PrintServices,
  t: Translator,
  cards: CardWithCode[],
  purpose?: Purpose,
): Promise<Download> {
  const [{ card: first }] = cards;
  const { name, colour, logoId } = await getBrand(services);
  const logo = logoId === null ? undefined : await findImage(services, logoId, "print");
  const bytes = await services.printer.print({
    title: t("Gift card"),
    language: t.language,
    testBanner: first.testMode ? t("TEST · This gift card pays only for test orders.") : null,
    letterhead: { name, colour, logo: logo?.bytes ?? null, details: "", terms: "", termsHeading: "" },
    tickets: [],
    giftCards: cards.map(({ card, code }) => sheetOf(services.config.BASE_URL, t, card, code)),
  }, purpose);
  return { filename: `gift-card-${first.id}.pdf`, contentType: "application/pdf", bytes };
}

/** Of the cards whose codes are the order's to show. Null if there are none. */
export async function ordersCardsPdf(
  services: PrintServices,
  order: Order,
  purpose?: Purpose,
): Promise<Download | null> {
  const cards = (await cardsOfOrder(services.db.sql, order.id)).flatMap(({ card, code }) =>
    code ? [{ card, code }] : []
  );
  if (cards.length === 0) return null;
  return await giftCardsPdf(services, services.languages.translator(order.language), cards, purpose);
}

export function noCardToPrint(): Refusal {
  return new Refusal("gone", "no_gift_card", msg("This order has no gift card that can be used."));
}

function sheetOf(baseUrl: string, t: Translator, card: GiftCard, code: string): GiftCardSheet {
  return {
    title: t("Gift card"),
    amount: t.money(card.balance, card.currency),
    recipient: card.recipient && t("For {name}", { name: card.recipient }),
    message: card.message,
    code: [t("Code"), code],
    facts: [[t("Card number"), String(card.id)], [
      t("Valid // heading: how long the gift card lasts"),
      t("Until it is spent"),
    ]],
    advice: t(
      "Type the code when you pay at {url}, or show it at the box office. It can be spent in parts, and " +
        "{balanceUrl} tells what is left. Anyone who has the code can spend it, so keep it to yourself.",
      { url: baseUrl, balanceUrl: `${baseUrl}/gift-cards/balance` },
    ),
  };
}
