import {
  changeTicketSettings,
  readTicketSettings,
  ticketSettingsSchema,
} from "@/lib/tickets/ticket_settings.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    return Response.json(await readTicketSettings(ctx.state.services.db.sql));
  },

  async PATCH(ctx) {
    const staff = requireUnconfined(ctx, "owner");
    const changes = await readJson(ctx, ticketSettingsSchema.partial());
    return Response.json(await changeTicketSettings(ctx.state.services, staff, changes));
  },
});
