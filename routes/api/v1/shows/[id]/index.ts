import { showChangeSchema, updateShow } from "@/lib/events/editing/update_show.ts";
import { readDates } from "@/lib/events/find_show.ts";
import { staffShow } from "@/web/admin/staff_show.ts";
import { showJson } from "@/web/api/shows.ts";
import { visibleShow } from "@/web/buying/visible_show.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { show, dates } = await visibleShow(ctx, ctx.params.id, ctx.state.staff);
    return Response.json(showJson(show, dates));
  },

  async PATCH(ctx) {
    const { services } = ctx.state;
    const { show: { id }, staff } = await staffShow(ctx);
    const show = await updateShow(services, staff, id, await readJson(ctx, showChangeSchema));
    return Response.json(showJson(show, await readDates(services.db.sql, id)));
  },
});
