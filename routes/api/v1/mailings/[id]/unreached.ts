import { listUnreached } from "@/lib/mailings/unreached.ts";
import { staffMailing } from "@/web/admin/staff_mailing.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { mailing: { id, eventIds } } = await staffMailing(ctx);
    return Response.json({ items: await listUnreached(ctx.state.services.db.sql, id, eventIds) });
  },
});
