import { RenewalTable } from "@/components/renewals/RenewalTable.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { listRenewals, renewalQuery } from "@/lib/renewals/progress.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "box_office");
    const { t, services } = ctx.state;
    const query = parseInput(renewalQuery, Object.fromEntries(ctx.url.searchParams));
    ctx.state.title = t("Renewals");
    return await ctx.render(
      <>
        <PageHead
          title={t("Renewals")}
          lead={t("Find a subscriber, to renew or decline for them.")}
          back={{ href: "/admin/box-office", label: t("Box office") }}
        />
        <RenewalTable page={await listRenewals(services.db.sql, null, query)} url={ctx.url} nights={[]} />
      </>,
    );
  },
});
