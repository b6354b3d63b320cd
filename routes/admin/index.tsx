import { page } from "fresh";
import { Attention } from "@/components/reports/Attention.tsx";
import { FirstSteps } from "@/components/reports/FirstSteps.tsx";
import { NextEvents } from "@/components/reports/NextEvents.tsx";
import { MailPaused } from "@/components/system/MailPaused.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getDashboard } from "@/lib/reports/dashboard.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { refreshAndReturn } from "@/web/admin/reports.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "door");
    const { services, t } = ctx.state;
    ctx.state.title = t("Dashboard");
    return page({ dashboard: await getDashboard(services, staff), staff });
  },

  POST(ctx) {
    requireRole(ctx, "manager");
    return refreshAndReturn(ctx);
  },
});

export default define.page<typeof handler>(({ data: { dashboard, staff }, state: { t } }) => (
  <>
    <PageHead title={t("Dashboard")} />
    <MailPaused pause={dashboard.mailPause} />
    <Attention flagged={dashboard.flagged} doorTrouble={dashboard.doorTrouble} />
    {dashboard.progress && <FirstSteps progress={dashboard.progress} />}
    <NextEvents dashboard={dashboard} staff={staff} />
  </>
));
