import { amountToText } from "@/lib/platform/money.ts";
import { type Columns, csvStream, dialectOf } from "@/lib/reports/csv.ts";
import { listSubscribers, type Subscriber } from "@/lib/seasons/subscribers.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { sendCsv } from "@/web/admin/reports.ts";
import { staffSeason } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

const COLUMNS: Columns<Subscriber> = {
  order: ({ reference }) => reference,
  name: ({ name }) => name,
  email: ({ email }) => email,
  phone: ({ phone }) => phone,
  status: ({ status }) => status,
  count: ({ seats }) => seats.length,
  seats: ({ seats }) => seatRanges(seats).join("; "),
  amount: ({ worth, currency }) => ({ decimal: amountToText(worth, currency) }),
  currency: ({ currency }) => currency,
};

export const handler = define.handlers({
  async GET(ctx) {
    const { season } = await staffSeason(ctx, "manager");
    const { db, config } = ctx.state.services;
    const body = await csvStream(
      COLUMNS,
      (after) => listSubscribers(db.sql, season.id, after),
      dialectOf(config.LOCALE),
    );
    return sendCsv(`${season.slug}-subscribers.csv`, body);
  },
});
