import { type Message, msg } from "@/lib/i18n/message.ts";
import { spread } from "@/lib/platform/money.ts";
import { quote } from "@/lib/tables/file_error.ts";
import type { Reading } from "@/lib/tables/reading.ts";
import type { BookedTicket } from "../booked.ts";
import { Amounts } from "./amounts.ts";
import type { BookingColumn } from "./column_names.ts";
import type { Entry, Layout } from "./records.ts";

export interface BookedLine {
  entry: Entry<BookingColumn>;
  tickets: BookedTicket[];
}

/** What an amount is for. */
type Scope = "ticket" | "line" | "order";

/** An amount, and the tickets that share it. */
type Share = [amount: number | null, tickets: BookedTicket[]];

const SCOPES: Record<Scope, Message> = {
  ticket: msg("Each ticket"),
  line: msg("All the tickets on its line"),
  order: msg("The whole order, repeated on each of its lines"),
};
const SAYS_EACH = /each|unit|per |einzel|ticket|seat|face|单价|単価/i;

/** Gives the tickets their prices. A total is shared out so that the parts add up to it exactly. */
export function priceTickets(
  lines: BookedLine[],
  layout: Layout<BookingColumn>,
  currency: string,
  reading: Reading,
): void {
  const orders = [...Map.groupBy(lines, (line) => line.tickets[0].order || line).values()];
  const hasGroups = lines.some(({ tickets }) => tickets.length > 1);
  // A line's total has its discounts in it, where a price beside it may not.
  const preferred = hasGroups && orders.length === lines.length
    ? ["total", "price", "order_total"] as const
    : ["price", "total", "order_total"] as const;
  const column = preferred.find((column) => layout.has(column));
  if (!column) return;
  const amounts = new Amounts(
    lines.map(({ entry }) => entry.cell(column)),
    currency,
    reading,
    {
      isWorkbook: layout.table.sheet.isWorkbook,
      areMinorUnits: /cents?\b|pence/i.test(layout.headingOf(column)),
    },
  );
  const amountOf = new Map(lines.map((line) => {
    const { entry, tickets } = line;
    if (tickets[0].status === "cancelled") return [line, null];
    amounts.checkUnit(entry.cell("currency"), entry.where);
    return [line, amounts.read(entry.cell(column), entry.where)];
  }));
  const live = orders.map((order) => order.filter(({ tickets }) => tickets[0].status !== "cancelled")).filter(
    (order) => order.length > 0,
  );
  const statedIn = (order: BookedLine[]): number[] =>
    [...new Set(order.map((line) => amountOf.get(line) ?? null))].filter((amount) => amount !== null);
  const sharesOf = (scope: Scope): Share[] =>
    live.flatMap((order): Share[] => {
      if (scope === "order" && statedIn(order).length === 1) {
        return [[
          statedIn(order)[0],
          order.flatMap(({ tickets }) => tickets),
        ]];
      }
      return order.flatMap((line): Share[] => {
        const amount = amountOf.get(line) ?? null;
        return scope === "ticket"
          ? line.tickets.map((ticket) => [amount, [ticket]])
          : [[amount, line.tickets]];
      });
    });

  const heading = layout.headingOf(column);
  const repeats = live.some((order) => order.length > 1 && statedIn(order)[0] > 0) &&
    live.every((order) => statedIn(order).length <= 1);
  const usual: Scope = column === "price" ? "ticket" : column === "total" ? "line" : "order";
  const other = column === "price"
    ? hasGroups && !SAYS_EACH.test(heading) && !layout.has("total") && lines.some((line) =>
      line.tickets.length > 1 && amountOf.get(line)
    ) && "line"
    : column === "total" && repeats && "order";
  // The reading that is meant gives like tickets like prices.
  const lead = other ? variety(sharesOf(other)) - variety(sharesOf(usual)) : 1;
  const scope = hasGroups || orders.length < lines.length || reading.answerTo("amounts")
    ? reading.decide({
      option: "amounts",
      text: msg("What is an amount in the column {name} for?", { name: quote(heading) }),
      choices: Object.entries(SCOPES).map(([value, label]) => ({ value, label })),
      value: other && lead < 0 ? other : usual,
      // A total that stands beside a count is the total of that count.
      open: lead < 0 || (lead === 0 && !(column === "total" && layout.has("count", "start", "type_count"))),
    }) as Scope
    : usual;
  for (const [amount, tickets] of sharesOf(scope)) {
    if (amount === null) continue;
    const parts = tickets.length === 1 ? [amount] : spread(amount, tickets.map(() => 1));
    tickets.forEach((ticket, index) => ticket.price = parts[index]);
  }
}

function variety(shares: Share[]): number {
  return new Set(
    shares.filter(([amount]) => amount).map(([amount, tickets]) =>
      `${tickets[0].section}\n${tickets[0].type}\n${Math.round(amount! / tickets.length)}`
    ),
  ).size;
}
