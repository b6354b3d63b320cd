import { STATUSES } from "@/components/box_office/OrderBadges.tsx";
import { OrderTable } from "@/components/box_office/OrderTable.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { listNearEvents } from "@/lib/box_office/find_orders.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { filledParams, searchOrders } from "@/web/admin/counter.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "box_office");
    const { services: { db }, t } = ctx.state;
    const { items, next, event } = await searchOrders(ctx);
    const { q, status } = filledParams(ctx);
    const events = (await listNearEvents(db.sql, staff.eventIds, event?.id)).map((near) => ({
      value: near.slug,
      label: `${near.title}, ${t.time(near.startsAt, near.timeZone, "short")}`,
    }));
    const statuses = [
      { value: "", label: t("Any status") },
      ...Object.entries(STATUSES).map(([value, { label }]) => ({ value, label: t(label) })),
      { value: "flagged", label: t("Flagged") },
    ];
    const sellHref = `/admin/box-office${event ? `/${event.slug}` : ""}`;
    ctx.state.title = t("Orders");
    return await ctx.render(
      <>
        <PageHead title={t("Orders")} lead={event?.title}>
          {mayUnconfined(staff, "manager") && (
            <a class="button quiet" href="/admin/orders/erase">{t("Erase personal data")}</a>
          )}
          <a class="button" href={sellHref}>{t("Sell tickets")}</a>
        </PageHead>
        <form class="inline-form" role="search">
          <Field
            name="q"
            label={t("Name, email, phone, reference or seat")}
            type="search"
            autocomplete="off"
            maxlength={MAX_NAME_LENGTH}
            autofocus={!q}
            value={q}
          />
          <Select
            name="event"
            label={t("Event")}
            value={event?.slug}
            options={[{ value: "", label: t("Any event") }, ...events]}
          />
          <Select name="status" label={t("Status")} value={status} options={statuses} />
          <button type="submit" class="button primary">{t("Search")}</button>
        </form>
        {items.length > 0 ? <OrderTable orders={items} /> : q || status
          ? (
            <EmptyState
              title={t("No order matches")}
              action={{ href: "/admin/orders", label: t("Show all orders") }}
            >
              {t("Try a part of the name, the start of the email address, or a seat such as C 12.")}
            </EmptyState>
          )
          : (
            <EmptyState title={t("No orders yet")} action={{ href: sellHref, label: t("Make a sale") }}>
              {t("Orders from the website and from the box office appear here.")}
            </EmptyState>
          )}
        <Pager url={ctx.url} next={next} label={t("Older orders")} />
      </>,
    );
  },
});
