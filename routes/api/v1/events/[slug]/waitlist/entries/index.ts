import { listEntries } from "@/lib/waitlist/entries.ts";
import { entryJson } from "@/web/api/waitlist_entries.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    const after = ctx.url.searchParams.get("after");
    const { items, next } = await listEntries(ctx.state.services.db.sql, event.id, after);
    return Response.json({ items: items.map(entryJson), next });
  },
});
