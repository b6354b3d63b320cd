import { z } from "zod";
import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import { amountSchema, lineSchema, textSchema } from "@/lib/platform/input.ts";
import { invalidField, notFound, type Refusal } from "@/lib/platform/refusal.ts";

/** The method of a payment that a card makes, and of a refund that goes onto one. */
export const GIFT_CARD = "gift_card";

export const MAX_MESSAGE_LENGTH = 300;

/** A card pays only within its own. */
export interface CardBook {
  currency: string;
  testMode: boolean;
}

/** A row of `gift_cards`. Its `id` is the number that staff know it by, and no secret. */
export interface GiftCard extends CardBook {
  id: number;
  seed: string;
  codeHash: string;
  balance: number;
  /** What it was made for. */
  amount: number;
  status: "unpaid" | "active" | "void";
  /** A payment that put money on it is disputed. */
  frozen: boolean;
  origin: "issued" | "bought" | "credit";
  /** The order that bought it, or was refunded to it. */
  orderId: string | null;
  line: number | null;
  reissued: boolean;
  recipient: string;
  message: string;
  createdAt: Date;
}

export const cardAmountSchema = amountSchema.min(1, rule("Give an amount above zero."));

export const dedicationSchema = z.object({
  recipient: lineSchema.optional().describe("Whom it is for, as its PDF says"),
  message: textSchema(MAX_MESSAGE_LENGTH).optional().describe("Printed on its PDF"),
});

export function noSuchCard(): Refusal {
  return notFound(msg("There is no such gift card."));
}

export function invalidCard(text: Message): Refusal {
  return invalidField("giftCards", text, "gift_card_invalid");
}

/** The card, if its code is good for anything. */
export function requireUsable(card: GiftCard | undefined): GiftCard {
  if (!card || card.status === "unpaid") {
    throw invalidCard(msg("We do not know this gift card. Check the code for a slip."));
  }
  if (card.status === "void") throw invalidCard(msg("This gift card has been cancelled."));
  if (card.frozen) throw invalidCard(msg("This gift card is on hold. Please contact the box office."));
  return card;
}

/** The card, if it can pay something in this book. */
export function requireSpendable(found: GiftCard | undefined, { currency, testMode }: CardBook): GiftCard {
  const card = requireUsable(found);
  if (card.testMode !== testMode) {
    throw invalidCard(
      card.testMode
        ? msg("This is a test gift card, and pays only for test orders.")
        : msg("This is a test order, which a real gift card cannot pay for."),
    );
  }
  if (card.currency !== currency) {
    throw invalidCard(msg("This gift card pays only in {currency}.", { currency: card.currency }));
  }
  if (card.balance === 0) throw invalidCard(msg("There is nothing left on this gift card."));
  return card;
}
