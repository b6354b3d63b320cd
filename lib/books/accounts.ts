// The accounts that the journal posts to, and the owner's codes for them.
import { z } from "zod";
import { type Message, msg, rule } from "@/lib/i18n/message.ts";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { lineSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { allSums, lastSummed } from "./sums.ts";

interface AccountKind {
  name: Message;
  /** Until the owner sets another. */
  code: string;
  /** Each rate of tax may have a code of its own. */
  byRate?: true;
}

export const ACCOUNTS = {
  cash: { name: msg("Cash"), code: "1000" },
  terminal: { name: msg("Card terminal"), code: "1010" },
  stripe: { name: msg("Card online"), code: "1020" },
  offline: { name: msg("Bank transfer"), code: "1030" },
  other: { name: msg("Other ways of paying"), code: "1090" },
  unallocated: { name: msg("Unallocated money"), code: "2100" },
  gift_cards: { name: msg("Owed on gift cards"), code: "2150" },
  tax: { name: msg("Tax"), code: "2200", byRate: true },
  tickets: { name: msg("Ticket sales"), code: "4000", byRate: true },
  fees: { name: msg("Booking fees"), code: "4010", byRate: true },
  add_ons: { name: msg("Add-on sales"), code: "4020", byRate: true },
  donations: { name: msg("Donations"), code: "4050" },
  refunds: { name: msg("Refunds"), code: "4100", byRate: true },
  disputes: { name: msg("Disputed payments"), code: "4110", byRate: true },
  gift_cards_given: { name: msg("Gift cards given and written off"), code: "4120" },
} satisfies Record<string, AccountKind>;

export type Account = keyof typeof ACCOUNTS;

/** By an account's key, such as "tickets", or its key for one rate, such as "tickets@13.5". */
export type AccountCodes = Record<string, string>;

const MAX_CODE_LENGTH = 30;
const MAX_CODES = 500;

export const ACCOUNT_KEYS = Object.keys(ACCOUNTS) as Account[];

export const accountCodesSchema = z.object({
  codes: z.record(
    z.string().max(40),
    lineSchema.max(
      MAX_CODE_LENGTH,
      rule("Use at most {maxLength} characters.", { maxLength: MAX_CODE_LENGTH }),
    ),
  ).refine((codes) => Object.keys(codes).length <= MAX_CODES, rule("There are too many codes here."))
    .describe(
      `By account: ${
        ACCOUNT_KEYS.join(", ")
      }. A key such as tickets@13.5 is for one rate of tax. An empty code resets it`,
    ),
});

export function isByRate(account: Account): boolean {
  return "byRate" in ACCOUNTS[account];
}

export function rateKey(account: Account, taxPercent: number): string {
  return `${account}@${taxPercent}`;
}

export function codeOf(codes: AccountCodes, account: Account, taxPercent: number | null): string {
  return (taxPercent === null ? undefined : codes[rateKey(account, taxPercent)]) ?? codes[account];
}

/** Every account's code, and those that were set for single rates. */
export async function readAccountCodes(sql: Reader): Promise<AccountCodes> {
  const set = await sql<{ account: string; code: string }[]>`select * from account_codes order by account`;
  return Object.fromEntries([
    ...ACCOUNT_KEYS.map((account) => [account, ACCOUNTS[account].code]),
    ...set.map(({ account, code }) => [account, code]),
  ]);
}

/** The rates that something is sold at, has been sold at, or has a code for. The highest first. */
export async function listRates(sql: Reader): Promise<number[]> {
  const rows = await sql<{ rate: number }[]>`
    select tax_percent as rate from events union select fee_tax_percent from events where fee_tax_percent is not null
    union select tax_percent from add_ons where tax_percent is not null
    union select distinct tax_percent from ${allSums(sql, await lastSummed(sql))}
      where kind in ('ticket', 'fee', 'add_on')
    union select split_part(account, '@', 2)::numeric from account_codes where account like '%@%'
    order by 1 desc`;
  return rows.map(({ rate }) => rate);
}

/** Changes the codes that are given. */
export function saveAccountCodes(db: Database, actor: Actor, codes: AccountCodes): Promise<AccountCodes> {
  const unknown = Object.keys(codes).find((key) => !isKey(key));
  if (unknown !== undefined) {
    throw invalidField("codes", msg("There is no account called {account}.", { account: unknown }));
  }
  return db.transaction({ actor, idempotent: true }, async (tx) => {
    const before = await readAccountCodes(tx);
    for (const account of Object.keys(codes).sort().filter((key) => codes[key] !== (before[key] ?? ""))) {
      await (codes[account] === "" ? tx`delete from account_codes where account = ${account}` : tx`
        insert into account_codes (account, code) values (${account}, ${codes[account]})
        on conflict (account) do update set code = excluded.code`);
    }
    return await readAccountCodes(tx);
  });
}

function isKey(key: string): boolean {
  const rate = Number(key.split("@")[1]);
  return ACCOUNT_KEYS.some((account) =>
    key === account || (isByRate(account) && rate >= 0 && rate <= 100 && key === rateKey(account, rate))
  );
}
