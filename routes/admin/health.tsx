import { page } from "fresh";
import { HealthChecks } from "@/components/health/HealthChecks.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { askForAudit, checkNow } from "@/lib/health/report.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    ctx.state.title = ctx.state.t("Health");
    return page({ staff, results: await checkNow(ctx.state.services) });
  },

  async POST(ctx) {
    requireUnconfined(ctx, "manager");
    await askForAudit(ctx.state.services);
    return ctx.redirect("/admin/health#audit", 303);
  },
});

export default define.page<typeof handler>(({ data: { results, staff }, state: { t } }) => (
  <>
    <SystemHead
      current="health"
      lead={t(
        "Checked just now. Usher also checks by itself, and writes to the owners when something fails.",
      )}
      staff={staff}
    />
    <HealthChecks {...{ results, staff }} />
  </>
));
