import { msg } from "@/lib/i18n/message.ts";
import { cancelEvent, cancellationProgress, cancellationSchema } from "@/lib/refunds/cancel_event.ts";
import { notFound } from "@/lib/platform/refusal.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";
import { staffEvent } from "@/web/buying/visible_event.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "manager");
    if (event.status !== "cancelled") throw notFound(msg("There is no such cancellation."));
    return Response.json(await cancellationProgress(ctx.state.services.db.sql, event.id));
  },

  async POST(ctx) {
    const { event, staff } = await staffEvent(ctx, "manager");
    const { services } = ctx.state;
    const { message } = await readJson(ctx, cancellationSchema);
    await cancelEvent(services, staff, event.id, message);
    return Response.json(await cancellationProgress(services.db.sql, event.id), { status: 202 });
  },
});
