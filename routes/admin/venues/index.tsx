import { page } from "fresh";
import { Done } from "@/components/events_admin/Done.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { listVenues } from "@/lib/venues/find_venue.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    ctx.state.title = ctx.state.t("Venues");
    return page(await listVenues(ctx.state.services.db.sql, ctx.url.searchParams.get("after")));
  },
});

export default define.page<typeof handler>(({ data: { items, next }, state: { t }, url }) => (
  <>
    <PageHead title={t("Venues")}>
      <a class="button" href="/admin/venues/draw">{t("Draw a plan")}</a>
      <a class="button primary" href="/admin/venues/new">{t("Upload a plan")}</a>
    </PageHead>
    <Done url={url} messages={{ deleted: msg("The venue is deleted.") }} />
    {items.length === 0
      ? (
        <EmptyState
          title={t("No venues yet")}
          action={{ href: "/admin/venues/draw", label: t("Draw your hall") }}
        >
          {t("A venue is a hall with its seating plan. Draw it here, or upload a spreadsheet of its rows.")}
        </EmptyState>
      )
      : (
        <ScrollTable label={t("Venues")}>
          <thead>
            <tr>
              <th scope="col">{t("Venue")}</th>
              <th scope="col" class="number">{t("Places")}</th>
              <th scope="col" class="number">{t("Events")}</th>
            </tr>
          </thead>
          <tbody>
            {items.map(({ id, name, address, demo, placeCount, eventCount }) => (
              <tr key={id}>
                <th scope="row">
                  <a href={`/admin/venues/${id}`}>{name}</a> {demo && <Badge>{t("Demo")}</Badge>}
                  <p class="hint">{address}</p>
                </th>
                <td class="number">{t.number(placeCount)}</td>
                <td class="number">{t.number(eventCount)}</td>
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      )}
    <Pager url={url} next={next} />
  </>
));
