import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { listOffers } from "@/lib/pricing/offers.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { t, services } = ctx.state;
    const offers = await listOffers(services.db.sql);
    const add = { href: "/admin/offers/new", label: t("New offer") };
    ctx.state.title = t("Pick your own");
    return await ctx.render(
      <>
        <PageHead
          title={t("Pick your own")}
          lead={t("A discount for several shows in one order. It applies by itself, with no code.")}
          back={{ href: "/admin/seasons", label: t("Seasons") }}
        >
          {offers.length > 0 && <a class="button primary" href={add.href}>{add.label}</a>}
        </PageHead>
        {offers.length === 0
          ? (
            <EmptyState title={t("No offers yet")} action={add}>
              {t("Such as any three shows, 15% off.")}
            </EmptyState>
          )
          : (
            <ScrollTable label={t("Offers")}>
              <thead>
                <tr>
                  <th scope="col">{t("Name")}</th>
                  <th scope="col">{t("Steps")}</th>
                  <th scope="col">{t("Status")}</th>
                </tr>
              </thead>
              <tbody>
                {offers.map(({ id, name, steps, showIds, active }) => (
                  <tr key={id}>
                    <th scope="row">
                      <a href={`/admin/offers/${id}`}>{name}</a>
                    </th>
                    <td>
                      {steps.map(({ shows, percentOff }) => (
                        <div key={shows}>
                          {t("Any {shows} of {all} shows, {percent}% off", {
                            shows,
                            all: showIds.length,
                            percent: t.number(percentOff),
                          })}
                        </div>
                      ))}
                    </td>
                    <td>
                      <Badge tone={active ? "success" : "neutral"}>
                        {active ? t("Active") : t("Paused")}
                      </Badge>
                    </td>
                  </tr>
                ))}
              </tbody>
            </ScrollTable>
          )}
      </>,
    );
  },
});
