import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { isRun, type Show } from "@/lib/events/show.ts";
import type { Paged } from "@/lib/platform/paging.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { isEverything, type PromoScope } from "@/lib/pricing/promo_scope.ts";
import type { Promo } from "@/lib/pricing/promo_use.ts";
import { PromoForm } from "./PromoForm.tsx";
import { PromoTable } from "./PromoTable.tsx";

interface PromosPageProps {
  url: URL;
  scope: PromoScope;
  own: Paged<Promo>;
  /** The codes of the show and of everything that work here too. Absent for staff who may not see them. */
  wider?: Promo[];
  /** That of the event. */
  show?: Show;
  currencies: string[];
  values: Record<string, string>;
  refusal?: Refusal;
}

/** The codes of one scope, below its heading. */
export function PromosPage(props: PromosPageProps): JSX.Element {
  const t = useWords();
  const { url, scope, own, wider, show, currencies, values, refusal } = props;
  const ofShow = { href: `/admin/shows/${show?.slug}/promos`, label: t("The whole show") };
  const ofEverything = { href: "/admin/promos", label: t("Everything") };
  return (
    <>
      <FormNotice refusal={refusal} />
      {scope.showId && (
        <p class="prose">
          {t(
            "These codes work on every date, also those that you add later. Their limits count over all dates.",
          )}
        </p>
      )}
      {own.items.length > 0 ? <PromoTable label={t("Promo codes")} promos={own.items} scope={scope} /> : (
        !wider?.length && (
          <EmptyState title={t("No codes yet")}>
            {t("A code gives a discount, opens sales early, or both. Add one below.")}
          </EmptyState>
        )
      )}
      <Pager url={url} next={own.next} />
      {wider && wider.length > 0 && (
        <section class="stack">
          <h2>{t("Shared codes that work here")}</h2>
          <p class="hint">
            {t(
              "Their limits count wherever they are used. A code of the same name that you add here comes first.",
            )}
          </p>
          <PromoTable
            label={t("Shared codes")}
            promos={wider}
            scope={scope}
            homeOf={(promo) => promo.showId ? ofShow : ofEverything}
          />
        </section>
      )}
      {wider && !isEverything(scope) && (
        <p class="cluster">
          {show && isRun(show) && <a href={ofShow.href}>{t("Add a code for every date of the show")}</a>}
          <a href={ofEverything.href}>{t("Add a code for everything")}</a>
        </p>
      )}
      <PromoForm currencies={currencies} values={values} errors={refusal?.details.fields} />
    </>
  );
}
