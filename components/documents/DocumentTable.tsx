import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { bills, numberText } from "@/lib/documents/document.ts";
import type { ListedDocument } from "@/lib/documents/list_documents.ts";
import { documentName, reasonText } from "@/lib/documents/wording.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import { sum } from "@/lib/platform/money.ts";

export function DocumentTable({ documents }: { documents: ListedDocument[] }): JSX.Element {
  const t = useWords();
  return (
    <ScrollTable label={t("Documents")}>
      <thead>
        <tr>
          <th scope="col">{t("Document")}</th>
          <th scope="col" class="number">{t("Total")}</th>
          <th scope="col" class="number">{t("Tax")}</th>
          <th scope="col">{t("Date")}</th>
          <th scope="col">{t("Buyer")}</th>
          <th scope="col">{t("Order")}</th>
        </tr>
      </thead>
      <tbody>
        {documents.map((document) => {
          const { kind, day, name, billing, reference, currency, rates } = document;
          const query = new URLSearchParams({ kind, q: numberText(document)! });
          const reason = reasonText(document);
          return (
            <tr key={String(query)}>
              <th scope="row">
                <a class="nowrap" href={`/admin/documents/print.pdf?${query}`}>{t(documentName(document))}</a>
                {reason && <div class="hint">{t(reason)}</div>}
              </th>
              <td class="number">{t.money(totalOf(rates), currency)}</td>
              <td class="number">
                {bills(document) ? t.money(sum(rates.map(({ tax }) => tax)), currency) : "–"}
              </td>
              <td class="nowrap">{t.time(new Date(`${day}T12:00Z`), "UTC", "date")}</td>
              <td>{billing?.organisation || name}</td>
              <td class="nowrap">
                <a href={`/admin/orders/${reference}`}>{reference}</a>
              </td>
            </tr>
          );
        })}
      </tbody>
    </ScrollTable>
  );
}
