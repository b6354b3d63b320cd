import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { deleteVenue } from "@/lib/venues/venues.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    await deleteVenue(ctx.state.services.db, staff, serialId(ctx.params.id, msg("There is no such venue.")));
    return ctx.redirect("/admin/venues?done=deleted", 303);
  },
});
