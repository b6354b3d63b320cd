import { STATUSES } from "@/components/box_office/OrderBadges.tsx";
import { OrderTable } from "@/components/box_office/OrderTable.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { listNearEvents } from "@/lib/box_office/find_orders.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { formatTime } from "@/lib/platform/time.ts";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { filledParams, searchOrders } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";

const STATUS_OPTIONS = [
  { value: "", label: "Any status" },
  ...Object.entries(STATUSES).map(([value, { label }]) => ({ value, label })),
  { value: "flagged", label: "Flagged" },
];

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "box_office");
    const { db, config: { LOCALE: locale } } = ctx.state.services;
    const { items, next, event } = await searchOrders(ctx);
    const { q, status } = filledParams(ctx);
    const events = (await listNearEvents(db.sql, staff.eventIds, event?.id)).map((near) => ({
      value: near.slug,
      label: `${near.title}, ${formatTime(near.startsAt, near.timeZone, locale, "short")}`,
    }));
    const sellHref = `/admin/box-office${event ? `/${event.slug}` : ""}`;
    ctx.state.title = "Orders";
    return await ctx.render(
      <>
        <PageHead title="Orders" lead={event?.title}>
          {mayUnconfined(staff, "manager") && (
            <a class="button quiet" href="/admin/orders/erase">Erase personal data</a>
          )}
          <a class="button" href={sellHref}>Sell tickets</a>
        </PageHead>
        <form class="inline-form" role="search">
          <Field
            name="q"
            label="Name, email, reference or seat"
            type="search"
            autocomplete="off"
            maxlength={MAX_NAME_LENGTH}
            autofocus={!q}
            value={q}
          />
          <Select
            name="event"
            label="Event"
            value={event?.slug}
            options={[{ value: "", label: "Any event" }, ...events]}
          />
          <Select name="status" label="Status" value={status} options={STATUS_OPTIONS} />
          <button type="submit" class="button primary">Search</button>
        </form>
        {items.length > 0
          ? <OrderTable orders={items} locale={locale} />
          : q || status
          ? (
            <EmptyState title="No order matches" action={{ href: "/admin/orders", label: "Show all orders" }}>
              Try a part of the name, the start of the email address, or a seat such as C 12.
            </EmptyState>
          )
          : (
            <EmptyState title="No orders yet" action={{ href: sellHref, label: "Make a sale" }}>
              Orders from the website and from the box office appear here.
            </EmptyState>
          )}
        <Pager url={ctx.url} next={next} label="Older orders" />
      </>,
    );
  },
});
