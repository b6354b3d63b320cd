import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { getVenue } from "@/lib/venues/find_venue.ts";
import { deleteVenue } from "@/lib/venues/venues.ts";
import { venueJson } from "@/web/api/programme.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return Response.json(venueJson(await getVenue(ctx.state.services.db.sql, ctx.params.id)));
  },

  async DELETE(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    await deleteVenue(ctx.state.services.db, staff, serialId(ctx.params.id, msg("There is no such venue.")));
    return new Response(null, { status: 204 });
  },
});
