import { removeDemo } from "@/lib/demo/remove_demo.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async POST(ctx) {
    const kept = await removeDemo(ctx.state.services, requireUnconfined(ctx, "manager"));
    return ctx.redirect(`/admin/events?done=${kept > 0 ? "demo-in-use" : "demo"}`, 303);
  },
});
