import { BookingTable } from "@/components/box_office/BookingTable.tsx";
import { CounterTabs } from "@/components/box_office/CounterTabs.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { bookingSearchSchema, listBookings } from "@/lib/box_office/list_bookings.ts";
import { countBookings } from "@/lib/orders/open_bookings.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { filledParams } from "@/web/admin/counter.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

const PATH = "/admin/bookings";

export const handler = define.handlers({
  async GET(ctx) {
    const { eventIds } = requireRole(ctx, "box_office");
    const { services: { db }, t } = ctx.state;
    const search = parseInput(bookingSearchSchema, filledParams(ctx));
    const { items, next } = await listBookings(db, search, eventIds);
    const { unpaid, overdue } = await countBookings(db.sql, eventIds);
    const filters = [
      { label: t("All unpaid"), count: unpaid, href: PATH, current: !search.overdue },
      {
        label: t("Overdue"),
        count: overdue,
        href: `${PATH}?overdue=true`,
        current: search.overdue === "true",
      },
    ];
    ctx.state.title = t("Bookings");
    return await ctx.render(
      <>
        <PageHead
          title={t("Bookings")}
          lead={t("Seats that wait for their money, the earliest due first.")}
        />
        <CounterTabs path={PATH} />
        <ul class="chips">
          {filters.map(({ label, count, href, current }) => (
            <li key={href}>
              <a class="chip" href={href} aria-current={current ? "true" : undefined}>
                {label} <span class="count">{t.number(count)}</span>
              </a>
            </li>
          ))}
        </ul>
        {items.length > 0 ? <BookingTable bookings={items} /> : unpaid > 0
          ? (
            <EmptyState
              title={t("No booking matches")}
              action={{ href: PATH, label: t("Show all unpaid") }}
            />
          )
          : (
            <EmptyState
              title={t("No booking is waiting for payment")}
              action={{ href: "/admin/box-office", label: t("Make a booking") }}
            >
              {t(
                "A sale that is paid on collection, by a link or on invoice is listed here until it is paid.",
              )}
            </EmptyState>
          )}
        <Pager url={ctx.url} next={next} />
      </>,
    );
  },
});
