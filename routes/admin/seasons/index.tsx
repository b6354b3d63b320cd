import { useWords } from "@/components/i18n/words.tsx";
import { SeasonBadges } from "@/components/seasons/SeasonBadges.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { seasonDates } from "@/lib/orders/season_wording.ts";
import { listSeasons } from "@/lib/seasons/find_season.ts";
import type { Season } from "@/lib/seasons/season.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";
import type { JSX } from "preact";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { services, t } = ctx.state;
    const seasons = await listSeasons(services.db.sql);
    ctx.state.title = t("Seasons");
    return await ctx.render(
      <>
        <PageHead title={t("Seasons")}>
          <a class="button" href="/admin/offers">{t("Pick your own")}</a>
          <a class="button primary" href="/admin/seasons/new">{t("New season")}</a>
        </PageHead>
        {seasons.length > 0 ? <SeasonTable seasons={seasons} /> : (
          <EmptyState
            title={t("No seasons yet")}
            action={{ href: "/admin/seasons/new", label: t("Set one up") }}
          >
            {t("A season ticket gives a subscriber the same seat at several performances, for one price.")}
          </EmptyState>
        )}
      </>,
    );
  },
});

function SeasonTable({ seasons }: { seasons: Season[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Seasons")}>
      <thead>
        <tr>
          <th scope="col">{t("Season")}</th>
          <th scope="col">{t("Status")}</th>
          <th scope="col">{t("When")}</th>
        </tr>
      </thead>
      <tbody>
        {seasons.map((season) => (
          <tr key={season.id}>
            <th scope="row">
              <a href={`/admin/seasons/${season.slug}`}>{season.title}</a>
            </th>
            <td>
              <SeasonBadges season={season} />
            </td>
            <td>{season.nights.length > 0 && t(seasonDates(season.nights))}</td>
          </tr>
        ))}
      </tbody>
    </ScrollTable>
  );
}
