import { page } from "fresh";
import { Done } from "@/components/events_admin/Done.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { listVenues } from "@/lib/venues/find_venue.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    ctx.state.title = "Venues";
    return page(await listVenues(ctx.state.services.db.sql, ctx.url.searchParams.get("after")));
  },
});

export default define.page<typeof handler>(({ data: { items, next }, state, url }) => (
  <>
    <PageHead title="Venues">
      <a class="button" href="/admin/venues/draw">Draw a plan</a>
      <a class="button primary" href="/admin/venues/new">Upload a plan</a>
    </PageHead>
    <Done url={url} messages={{ deleted: "The venue is deleted." }} />
    {items.length === 0
      ? (
        <EmptyState title="No venues yet" action={{ href: "/admin/venues/draw", label: "Draw your hall" }}>
          A venue is a hall with its seating plan. Draw it here, or upload a spreadsheet of its rows.
        </EmptyState>
      )
      : (
        <ScrollTable label="Venues">
          <thead>
            <tr>
              <th scope="col">Venue</th>
              <th scope="col" class="number">Places</th>
              <th scope="col" class="number">Events</th>
            </tr>
          </thead>
          <tbody>
            {items.map(({ id, name, address, demo, placeCount, eventCount }) => (
              <tr key={id}>
                <th scope="row">
                  <a href={`/admin/venues/${id}`}>{name}</a> {demo && <Badge>Demo</Badge>}
                  <p class="hint">{address}</p>
                </th>
                <td class="number">{placeCount.toLocaleString(state.services.config.LOCALE)}</td>
                <td class="number">{eventCount}</td>
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      )}
    <Pager url={url} next={next} />
  </>
));
