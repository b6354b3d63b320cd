import { serialId } from "@/lib/platform/ids.ts";
import { deleteVenue } from "@/lib/venues/venues.ts";
import { requireUnconfined } from "@/web/auth.ts";
import { define } from "@/web/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    await deleteVenue(ctx.state.services.db, staff, serialId(ctx.params.id, "venue"));
    return ctx.redirect("/admin/venues?done=deleted", 303);
  },
});
