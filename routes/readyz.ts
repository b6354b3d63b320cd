import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    if (await ctx.state.services.db.isReachable()) return Response.json({ status: "ok" });
    return Response.json({ status: "no database" }, { status: 503, headers: { "retry-after": "5" } });
  },
});
