import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const { db, disk } = ctx.state.services;
    const status = await disk.isFull() ? "disk full" : await db.isReachable() ? "ok" : "no database";
    return Response.json({ status }, status === "ok" ? {} : { status: 503, headers: { "retry-after": "5" } });
  },
});
