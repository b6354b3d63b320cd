import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Stats } from "@/components/reports/Stats.tsx";
import { SeasonHead } from "@/components/seasons/SeasonHead.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { findSeasonOffer } from "@/lib/seasons/season_offer.ts";
import { listSubscribers, seasonSales, type Subscriber } from "@/lib/seasons/subscribers.ts";
import { seatRanges } from "@/lib/venues/seat_ranges.ts";
import { staffSeason } from "@/web/buying/visible_season.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { season } = await staffSeason(ctx, "manager");
    const { url, state: { services, t } } = ctx;
    const sales = await seasonSales(services.db.sql, season.id);
    const { items, next } = await listSubscribers(services.db.sql, season.id, url.searchParams.get("after"));
    const offer = await findSeasonOffer(services, season);
    const stock = offer && await services.inventory.stockOf(offer);
    stock?.view.settle();
    const money = (amount: number): string => t.money(amount, season.currency);
    ctx.state.title = t("Subscribers · {title}", { title: season.title });
    return await ctx.render(
      <>
        <SeasonHead season={season} tab="/subscribers" />
        <Stats
          stats={[
            [
              t("Seats sold"),
              t.number(sales.seats),
              t("In {count, plural, one {# order} other {# orders}}", { count: sales.subscribers }),
            ],
            [t("Still free"), t.number(stock?.view.free ?? 0), t("On every date that is left")],
            [t("Paid"), money(sales.paid), t("Less nights refunded or exchanged")],
            [t("Waiting for payment"), money(sales.unpaid), t("Bookings and orders to pay later")],
          ]}
        />
        {items.length === 0
          ? (
            <EmptyState
              title={t("No subscribers yet")}
              action={{ href: `/admin/seasons/${season.slug}`, label: t("Details and prices") }}
            />
          )
          : (
            <>
              <SubscriberTable subscribers={items} />
              <div class="actions">
                <a class="button" href={`${url.pathname}.csv`}>{t("Download CSV")}</a>
              </div>
            </>
          )}
        <Pager url={url} next={next} />
      </>,
    );
  },
});

function SubscriberTable({ subscribers }: { subscribers: Subscriber[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Subscribers")}>
      <thead>
        <tr>
          <th scope="col">{t("Order")}</th>
          <th scope="col">{t("Name")}</th>
          <th scope="col">{t("Seats")}</th>
          <th scope="col" class="number">{t("Amount")}</th>
        </tr>
      </thead>
      <tbody>
        {subscribers.map(({ reference, name, email, phone, status, seats, worth, currency }) => (
          <tr key={reference}>
            <th scope="row">
              <a href={`/admin/orders/${reference}`}>{reference}</a>{" "}
              {status === "pending" && <Badge tone="warning">{t("Waiting for payment")}</Badge>}
            </th>
            <td>
              {name}
              <p class="muted small">{[email, phone].filter(Boolean).join(" · ")}</p>
            </td>
            <td>{seatRanges(seats).join("; ")}</td>
            <td class="number">{t.money(worth, currency)}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
