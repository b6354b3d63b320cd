import { z } from "zod";
import { CARD_ENTRY_KINDS } from "@/components/gift_cards/wording.ts";
import type { GiftCard } from "@/lib/gift_cards/card.ts";
import type { CardEntry } from "@/lib/gift_cards/read_cards.ts";

export const balanceShape = z.object({ balance: z.int(), currency: z.string(), testMode: z.boolean() });

export const cardShape = balanceShape.extend({
  id: z.int().describe("The card's number, which is no secret"),
  amount: z.int().describe("What it was made for"),
  status: z.enum(["unpaid", "active", "void"]),
  frozen: z.boolean().describe("A payment that put money on it is disputed"),
  origin: z.enum(["issued", "bought", "credit"]),
  recipient: z.string(),
  message: z.string(),
  createdAt: z.iso.datetime(),
});

export const codedCardShape = cardShape.extend({ code: z.string() });

export const ordersCardShape = cardShape.extend({
  code: z.string().nullable().describe(
    "Null until it is paid for, and once staff have voided or reissued it",
  ),
});

export const cardHistoryShape = cardShape.extend({
  history: z.array(z.object({
    kind: z.enum(Object.keys(CARD_ENTRY_KINDS)),
    amount: z.int().describe("Onto the card is positive"),
    reference: z.string().nullable().describe("Its order's"),
    note: z.string(),
    actor: z.string(),
    createdAt: z.iso.datetime(),
  })),
});

/** The shape drops whatever it does not name, such as what the code is made from. */
export function cardJson(card: GiftCard): z.output<typeof cardShape> {
  return cardShape.parse({ ...card, createdAt: card.createdAt.toISOString() });
}

export function codedCardJson(
  { card, code }: { card: GiftCard; code: string | null },
): z.output<typeof ordersCardShape> {
  return { ...cardJson(card), code };
}

export function cardHistoryJson(card: GiftCard, history: CardEntry[]): z.output<typeof cardHistoryShape> {
  return {
    ...cardJson(card),
    history: history.map(({ id: _id, createdAt, ...entry }) => ({
      ...entry,
      createdAt: createdAt.toISOString(),
    })),
  };
}
