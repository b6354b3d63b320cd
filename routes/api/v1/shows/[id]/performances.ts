import { addDates, newDatesSchema } from "@/lib/events/editing/add_dates.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { eventJson } from "@/web/api/json.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { show, staff } = await staffShow(ctx);
    const added = await addDates(ctx.state.services, staff, show.id, await readJson(ctx, newDatesSchema));
    return Response.json({ items: added.map(eventJson) }, { status: 201 });
  },
});
