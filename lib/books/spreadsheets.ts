import { numberText } from "@/lib/documents/document.ts";
import type { Translator } from "@/lib/i18n/translator.ts";
import type { Database } from "@/lib/platform/database.ts";
import { amountToText } from "@/lib/platform/money.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { type Cell, type Columns, csvStream, type Dialect } from "@/lib/reports/csv.ts";
import { ACCOUNTS } from "./accounts.ts";
import { type BookEntry, listEntries } from "./entries.ts";
import type { JournalLine } from "./journal.ts";
import type { Owed } from "./owed.ts";
import type { EntryQuery } from "./selection.ts";
import type { Taking } from "./takings.ts";

type Csv = Promise<ReadableStream<Uint8Array>>;

const PAGE_SIZE = 2_000;

const TAKINGS: Columns<Taking> = {
  date: (row) => row.date,
  currency: (row) => row.currency,
  method: (row) => row.method,
  movement: (row) => row.movement,
  kind: (row) => row.kind,
  tax_percent: (row) => row.taxPercent,
  amount: (row) => decimal(row, row.amount),
  tax: (row) => decimal(row, row.tax),
  net: (row) => decimal(row, row.amount - row.tax),
};

const ENTRIES: Columns<BookEntry> = {
  ...TAKINGS,
  order: (row) => row.reference,
  event: (row) => row.title ?? "",
  starts: (row) => row.startsAt ? toLocalText(row.startsAt, row.timeZone!) : "",
  staff: (row) => row.actor,
  made_at: (row) => row.createdAt.toISOString(),
};

export function takingsCsv(takings: Taking[], dialect: Dialect): Csv {
  return listCsv(TAKINGS, takings, dialect);
}

export function entriesCsv(db: Database, query: EntryQuery, dialect: Dialect): Csv {
  return csvStream(ENTRIES, (after) => {
    const rest = after ? { after, from: after.slice(0, 10) } : { after: undefined };
    return listEntries(db, { ...query, ...rest }, PAGE_SIZE);
  }, dialect);
}

export function journalCsv(lines: JournalLine[], t: Translator, dialect: Dialect): Csv {
  const columns: Columns<JournalLine> = {
    date: (row) => row.date,
    reference: (row) => `USHER-${row.date.replaceAll("-", "")}-${row.currency}`,
    account: (row) => row.code,
    description: (row) => t(ACCOUNTS[row.account].name),
    tax_percent: (row) => row.taxPercent ?? "",
    currency: (row) => row.currency,
    debit: (row) => decimal(row, row.debit),
    credit: (row) => decimal(row, row.credit),
  };
  return listCsv(columns, lines, dialect);
}

interface OwedRow {
  what: string;
  name: string;
  /** When the performance starts, the invoice is due, or the refund became owed. */
  date: string;
  currency: string;
  amount: number;
  reference?: string;
  age?: string;
  invoice?: string | null;
  taxPercent?: number;
  tax?: number;
}

export function owedCsv(
  { on, advance, invoices, refunds, giftCards }: Owed,
  testMode: boolean,
  dialect: Dialect,
): Csv {
  const nights = advance.map(({ tax: _tax, ...night }) => ({
    ...night,
    name: night.title,
    date: toLocalText(night.startsAt, night.timeZone).slice(0, 10),
  }));
  const rows: OwedRow[] = [
    ...nights.flatMap((night) => night.taxRates.map((rate) => ({ ...night, ...rate, what: "advance" }))),
    ...nights.map((night) => ({ ...night, what: "advance_elsewhere", amount: night.elsewhere })),
    ...invoices.map((invoice) => ({
      ...invoice,
      what: "invoice",
      date: invoice.dueOn,
      invoice: numberText({ kind: "invoice", testMode, number: invoice.number }),
    })),
    ...refunds.map((refund) => ({ ...refund, what: "refund", date: refund.since })),
    ...giftCards.map((card) => ({ ...card, what: "gift_card", name: String(card.id), date: card.since })),
  ];
  const columns: Columns<OwedRow> = {
    on: () => on,
    what: (row) => row.what,
    name: (row) => row.name,
    order: (row) => row.reference ?? "",
    date: (row) => row.date,
    age: (row) => row.age ?? "",
    currency: (row) => row.currency,
    amount: (row) => decimal(row, row.amount),
    tax_percent: (row) => row.taxPercent ?? "",
    tax: (row) => row.tax === undefined ? "" : decimal(row, row.tax),
    net: (row) => row.tax === undefined ? "" : decimal(row, row.amount - row.tax),
    invoice: (row) => row.invoice ?? "",
  };
  return listCsv(columns, rows.filter(({ amount }) => amount !== 0), dialect);
}

function decimal({ currency }: { currency: string }, amount: number): Cell {
  return { decimal: amountToText(amount, currency) };
}

/** In pieces, so that a long list does not hold up other requests. */
function listCsv<Item>(columns: Columns<Item>, items: Item[], dialect: Dialect): Csv {
  return csvStream(columns, (after) => {
    const end = Number(after) + PAGE_SIZE;
    return Promise.resolve({
      items: items.slice(Number(after), end),
      next: end < items.length ? String(end) : null,
    });
  }, dialect);
}
