import { readRetention, retentionSchema, setRetention } from "@/lib/customers/retention.ts";
import { requireRole, requireUnconfined } from "@/web/auth/roles.ts";
import { readJson } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    return Response.json({ months: await readRetention(ctx.state.services.db.sql) });
  },

  async PUT(ctx) {
    const staff = requireRole(ctx, "owner");
    const { months } = await readJson(ctx, retentionSchema);
    await setRetention(ctx.state.services.db, staff, months);
    return Response.json({ months });
  },
});
