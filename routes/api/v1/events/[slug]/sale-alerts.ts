import { countAlerts } from "@/lib/sale_alerts/alerts.ts";
import { askForAlert, saleAlertSchema } from "@/lib/sale_alerts/ask.ts";
import { staffEvent, visibleEvent } from "@/web/buying/visible_event.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { event } = await staffEvent(ctx, "box_office");
    return Response.json({ confirmed: await countAlerts(ctx.state.services.db.sql, event) });
  },

  async POST(ctx) {
    const { services, client, t } = ctx.state;
    const event = await visibleEvent(ctx);
    const input = await readJson(ctx, saleAlertSchema);
    await askForAlert(services, event, input, { client, language: t.language });
    return Response.json({ ...input, status: "unconfirmed" }, { status: 201 });
  },
});
