import { measureHealth } from "@/lib/health/report.ts";
import { measureJobs } from "@/lib/system/job_metrics.ts";
import { authenticateToken, requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    await authenticateToken(ctx, ctx.req.headers.get("authorization") ?? "");
    requireRole(ctx, "door");
    await Promise.all([measureJobs(ctx.state.services), measureHealth(ctx.state.services)]);
    const { registry } = ctx.state.services.metrics;
    return new Response(await registry.metrics(), { headers: { "content-type": registry.contentType } });
  },
});
