import { putBack, putBackSchema } from "@/lib/events/editing/chosen_dates.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const { event: { id, showId, slug }, staff } = await staffEvent(ctx, "manager");
    const { field } = (await readForm(ctx.req)).values;
    const { fields } = parseInput(putBackSchema, { fields: field ? [field] : undefined });
    await putBack(ctx.state.services, staff, { showId, ids: [id] }, fields);
    return ctx.redirect(`/admin/events/${slug}?done=reset`, 303);
  },
});
