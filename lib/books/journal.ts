// The takings as double entry. Like them, it counts money on the day that it moves.
import { GIFT_CARD } from "@/lib/gift_cards/card.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import type { Database } from "@/lib/platform/database.ts";
import { sum } from "@/lib/platform/money.ts";
import { type Account, ACCOUNT_KEYS, codeOf, isByRate, readAccountCodes } from "./accounts.ts";
import { listCardAdjustments } from "./gift_cards.ts";
import type { Movement, TakingsQuery } from "./selection.ts";
import { listTakings, type Taking } from "./takings.ts";

/** What one account gained or lost in a day. A day's debits equal its credits, in each currency. */
export interface JournalLine {
  date: string;
  currency: string;
  account: Account;
  code: string;
  /** Null on an account that is not kept by rate. */
  taxPercent: number | null;
  debit: number;
  credit: number;
}

/** A debit is positive. */
interface Posting {
  account: Account;
  taxPercent: number | null;
  amount: number;
}

const WAYS_OF_PAYING: Account[] = ["cash", "terminal", "stripe", "offline"];

/** Money for these is no sale, so what goes back comes off the same account. */
const APART_FROM_SALES: Record<string, Account> = { unallocated: "unallocated", donation: "donations" };

const SALES: Record<string, Account> = { fee: "fees", add_on: "add_ons" };

const MONEY_BACK: Partial<Record<Movement, Account>> = {
  refund: "refunds",
  refund_failed: "refunds",
  gift_card_refund: "refunds",
  dispute: "disputes",
  dispute_won: "disputes",
};

export async function listJournal(db: Database, query: TakingsQuery): Promise<JournalLine[]> {
  const takings = await listTakings(db, query);
  const codes = await readAccountCodes(db.sql);
  const acts = [
    ...takings.map((taking) => ({ ...taking, postings: postingsOf(taking) })),
    ...(await listCardAdjustments(db, query)).map((day) => ({ ...day, postings: givenPostings(day.amount) })),
  ].sort((a, b) => (a.date + a.currency).localeCompare(b.date + b.currency));
  return [...Map.groupBy(acts, ({ date, currency }) => date + currency).values()].flatMap((day) =>
    net(day.flatMap(({ postings }) => postings)).map(({ account, taxPercent, amount }) => ({
      date: day[0].date,
      currency: day[0].currency,
      account,
      code: codeOf(codes, account, taxPercent),
      taxPercent,
      debit: Math.max(amount, 0),
      credit: Math.max(-amount, 0),
    }))
  );
}

/** Each account's debits and credits over all the days of one currency. */
export function accountTotals(lines: JournalLine[]): Omit<JournalLine, "date">[] {
  return byAccount(lines).map((same) => ({
    ...same[0],
    debit: sum(same.map(({ debit }) => debit)),
    credit: sum(same.map(({ credit }) => credit)),
  }));
}

/** They add up to nothing. The two sides of an exchange cancel out in "other", and leave only a change of sales. */
function postingsOf({ method, movement, kind, taxPercent, amount, tax }: Taking): Posting[] {
  // A disputed card is frozen, and stays owed until staff void it.
  const owed = kind === GIFT_CARD && MONEY_BACK[movement] !== "disputes" ? "gift_cards" : undefined;
  const sales = owed ?? APART_FROM_SALES[kind] ?? MONEY_BACK[movement] ?? SALES[kind] ?? "tickets";
  const posting = (account: Account, amount: number): Posting => ({
    account,
    taxPercent: isByRate(account) ? taxPercent : null,
    amount,
  });
  return [
    posting(
      method === GIFT_CARD ? "gift_cards" : WAYS_OF_PAYING.find((way) => way === method) ?? "other",
      amount,
    ),
    posting(sales, tax - amount),
    posting("tax", -tax),
  ];
}

function givenPostings(amount: number): Posting[] {
  return [
    { account: "gift_cards_given", taxPercent: null, amount },
    { account: "gift_cards", taxPercent: null, amount: -amount },
  ];
}

function net(postings: Posting[]): Posting[] {
  return byAccount(postings).map((same) => ({ ...same[0], amount: totalOf(same) })).filter(({ amount }) =>
    amount !== 0
  );
}

function byAccount<Item extends Pick<Posting, "account" | "taxPercent">>(items: Item[]): Item[][] {
  return [...Map.groupBy(items, ({ account, taxPercent }) => `${account} ${taxPercent}`).values()].sort((
    [a],
    [b],
  ) =>
    ACCOUNT_KEYS.indexOf(a.account) - ACCOUNT_KEYS.indexOf(b.account) ||
    (b.taxPercent ?? 0) - (a.taxPercent ?? 0)
  );
}
