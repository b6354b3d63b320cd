// What staff do to a card. The audit log knows it by its number, and never by its code.
import { z } from "zod";
import { msg } from "@/lib/i18n/message.ts";
import type { Actor, Database, Tx } from "@/lib/platform/database.ts";
import { idempotently } from "@/lib/platform/idempotency.ts";
import { currencySchema, lineSchema } from "@/lib/platform/input.ts";
import { amountToText } from "@/lib/platform/money.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { changeCards, createCard, lockCard } from "./balance.ts";
import { cardAmountSchema, dedicationSchema, type GiftCard } from "./card.ts";
import { codeOf, newCode } from "./codes.ts";
import { getCard } from "./read_cards.ts";

export const reasonSchema = z.object({
  note: lineSchema.optional().describe("Why, for the card's history. It is kept for good, so name nobody"),
});

export const issueSchema = z.object({
  amount: cardAmountSchema,
  currency: currencySchema,
  testMode: z.boolean().default(false).describe("A test card pays only for test orders"),
  ...dedicationSchema.shape,
  ...reasonSchema.shape,
});

export interface CardWithCode {
  card: GiftCard;
  code: string;
}

/** Gives a card for no payment. A repeat with the same key gives the same one. */
export function issueCard(
  { db, cache }: Pick<Platform, "db" | "cache">,
  actor: Actor,
  input: z.output<typeof issueSchema>,
  key?: string | null,
): Promise<CardWithCode> {
  const attempt = { scope: `gift card/${actor.label}`, key: key ?? crypto.randomUUID(), request: input };
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const id = await idempotently(tx, attempt, async () => {
      const card = await createCard(tx, cache, { ...input, origin: "issued" });
      await changeCards(tx, [{ card, kind: "issued", amount: input.amount, note: input.note }]);
      await record(tx, "issued", { ...card, balance: input.amount });
      return card.id;
    });
    return await withCode(tx, id);
  });
}

/** Its code stops working, and what is left is no longer owed. A repeat is harmless. */
export function voidCard(db: Database, actor: Actor, id: number, note?: string): Promise<GiftCard> {
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const card = requirePaidFor(await lockCard(tx, id));
    if (card.status === "void" && card.balance === 0) return card;
    await tx`update gift_cards set status = 'void' where id = ${id}`;
    await changeCards(tx, [{ card, kind: "voided", amount: -card.balance, note }]);
    await record(tx, "voided", card);
    return await getCard(tx, id);
  });
}

/**
 * Gives a card a new code in place of the old. It stays the same card, so later refunds reach it. One that is
 * void works again, with whatever has been refunded to it since.
 */
export function reissueCard(
  db: Database,
  actor: Actor,
  id: number,
  note?: string,
  key?: string | null,
): Promise<CardWithCode> {
  const attempt = { scope: `reissue/${id}`, key: key ?? crypto.randomUUID(), request: { note } };
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    await idempotently(tx, attempt, async () => {
      const card = requirePaidFor(await lockCard(tx, id));
      const changes = { ...await newCode(tx), status: "active", reissued: true };
      await tx`update gift_cards set ${tx(changes)} where id = ${id}`;
      await changeCards(tx, [{ card, kind: "reissued", amount: 0, note }]);
      await record(tx, "reissued", card);
    });
    return await withCode(tx, id);
  });
}

/** A code is as good as money, so the audit log says who has had it. */
export function revealCard(db: Database, actor: Actor, id: number): Promise<CardWithCode> {
  return db.transaction({ actor }, async (tx) => {
    await record(tx, "printed", requirePaidFor(await getCard(tx, id)));
    return await withCode(tx, id);
  });
}

async function withCode(tx: Tx, id: number): Promise<CardWithCode> {
  const card = await getCard(tx, id);
  return { card, code: await codeOf(tx, card) };
}

function requirePaidFor(card: GiftCard): GiftCard {
  if (card.status !== "unpaid") return card;
  throw new Refusal("conflict", "not_paid", msg("This gift card has not been paid for."));
}

/** An entry takes its currency from its event, and these have none. */
function record(tx: Tx, action: string, { id, balance, currency }: GiftCard): Promise<void> {
  const details = { card_balance: `${amountToText(balance, currency)} ${currency}` };
  return recordAct(tx, { action, kind: "gift card", subject: String(id), details });
}
