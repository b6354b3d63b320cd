import { putBack, putBackSchema } from "@/lib/events/editing/chosen_dates.ts";
import { readEvent } from "@/lib/events/editing/update_event.ts";
import { eventJson } from "@/web/api/json.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { services } = ctx.state;
    const { event: { id, showId }, staff } = await staffEvent(ctx, "manager");
    const { fields } = await readJson(ctx, putBackSchema);
    await putBack(services, staff, { showId, ids: [id] }, fields);
    return Response.json(eventJson(await readEvent(services.db.sql, id)));
  },
});
