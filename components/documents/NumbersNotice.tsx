import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Series } from "@/lib/documents/numbering.ts";
import { sum } from "@/lib/platform/money.ts";
import { mayUnconfined, type Staff } from "@/lib/staff/staff.ts";

/** Shown from a restore until the owner has confirmed the next numbers. */
export function NumbersNotice({ series, staff }: { series: Series[]; staff: Staff }): JSX.Element | null {
  const t = useWords();
  if (series.every(({ confirmed }) => confirmed)) return null;
  return (
    <Notice tone="warning" title={t("A backup was restored, so receipts and invoices get no numbers yet")}>
      <p>
        {t(
          "Sales go on. {count, plural, =0 {No document is waiting} one {# document is waiting} " +
            "other {# documents are waiting}} for the owner to confirm the next numbers.",
          {
            count: sum(series.map(({ waiting }) =>
              waiting
            )),
          },
        )}
      </p>
      {mayUnconfined(staff, "owner") && (
        <p>
          <a href="/admin/documents/numbers">{t("Confirm the next numbers")}</a>
        </p>
      )}
    </Notice>
  );
}
