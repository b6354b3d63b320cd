import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Stats } from "@/components/reports/Stats.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { RenewalProgress } from "@/lib/renewals/progress.ts";

export function RenewalFigures({ progress }: { progress: RenewalProgress }): JSX.Element {
  const t = useWords();
  const { total, toClaim, offered, unplaced, noAddress, silent, byStatus: count } = progress;
  const link = (show: string, figure: number): JSX.Element | string =>
    figure > 0 ? <a href={`?show=${show}#subscribers`}>{t.number(figure)}</a> : t.number(0);
  const renewed = count.renewed + count.moved;
  return (
    <>
      {toClaim > 0 && (
        <Notice title={t("Seats are being offered")}>
          <p>{t("{count} of {total}", { count: total - toClaim, total })}</p>
          <progress value={total - toClaim} max={total} aria-label={t("Seats are being offered")} />
          <p>{t("It carries on if you leave this page, or if the server restarts.")}</p>
        </Notice>
      )}
      {silent && (
        <Notice tone="warning" title={t("This is a rehearsal")}>
          {t(
            "The season is in test mode, so real subscribers get no mail. Open one below to try their link.",
          )}
        </Notice>
      )}
      <Stats
        stats={[
          [
            t("Subscribers"),
            t.number(total),
            t("{offered, plural, one {# seat} other {# seats}} offered", { offered }),
          ],
          [
            t("Renewed"),
            t("{count} ({percent}%)", {
              count: t.number(renewed),
              percent: Math.round(100 * renewed / total),
            }),
            t("{count, number} in other seats", { count: count.moved }),
          ],
          count.lapsed > 0
            ? [t("Did not answer"), link("lapsed", count.lapsed), t("Their seats are on sale")]
            : [
              t("No answer yet"),
              link("offered", count.offered),
              t("{count, number} more are paying", {
                count: count.paying,
              }),
            ],
          [t("Declined"), link("declined", count.declined), t("Their seats are on sale")],
          [t("Seats that cannot be offered"), link("seats_unplaced", unplaced), t("Listed with the reason")],
          [t("No email address"), link("no_address", noAddress), t("Ring them or write")],
        ]}
      />
    </>
  );
}
