import { page } from "fresh";
import { NumbersNotice } from "@/components/documents/NumbersNotice.tsx";
import { Trouble } from "@/components/health/Trouble.tsx";
import { Attention } from "@/components/reports/Attention.tsx";
import { FirstSteps } from "@/components/reports/FirstSteps.tsx";
import { NextEvents } from "@/components/reports/NextEvents.tsx";
import { LastBackup } from "@/components/system/LastBackup.tsx";
import { MailPaused } from "@/components/system/MailPaused.tsx";
import { SharedAddresses } from "@/components/system/SharedAddresses.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { backupStatus } from "@/lib/backup/status.ts";
import { listSeries } from "@/lib/documents/numbering.ts";
import { listTrouble } from "@/lib/health/report.ts";
import { getDashboard } from "@/lib/reports/dashboard.ts";
import { may } from "@/lib/staff/staff.ts";
import { listSharedAddresses } from "@/lib/system/shared_addresses.ts";
import { requireRole } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import { refreshAndReturn } from "@/web/admin/reports.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireRole(ctx, "door");
    const { services, t } = ctx.state;
    ctx.state.title = t("Dashboard");
    const seesSystem = may(staff, "manager") && !staff.eventIds;
    const sharedAddresses = seesSystem ? await listSharedAddresses(services) : [];
    const series = seesSystem ? await listSeries(services.db.sql) : [];
    const backups = seesSystem ? await backupStatus(services) : null;
    const dashboard = await getDashboard(services, staff);
    // These two have notices of their own, which are never stale.
    const trouble = (seesSystem ? await listTrouble(services) : []).filter(({ check: { name } }) =>
      !(name === "mail" && dashboard.mailPause) && !(name === "proxy" && sharedAddresses.length > 0)
    );
    return page({ dashboard, trouble, sharedAddresses, series, backups, staff });
  },

  POST(ctx) {
    requireRole(ctx, "manager");
    return refreshAndReturn(ctx);
  },
});

export default define.page<typeof handler>((
  { data: { dashboard, trouble, sharedAddresses, series, backups, staff }, state: { t } },
) => (
  <>
    <PageHead title={t("Dashboard")} />
    <Trouble results={trouble} />
    <NumbersNotice series={series} staff={staff} />
    <MailPaused pause={dashboard.mailPause} />
    <SharedAddresses addresses={sharedAddresses} />
    <Attention {...dashboard} />
    {dashboard.progress && <FirstSteps progress={dashboard.progress} />}
    <NextEvents dashboard={dashboard} staff={staff} />
    {backups && <LastBackup status={backups} staff={staff} />}
  </>
));
