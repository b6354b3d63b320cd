import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Document } from "@/lib/documents/document.ts";
import { receiptAndAfter } from "@/lib/documents/read_documents.ts";
import { documentName, reasonText } from "@/lib/documents/wording.ts";
import { totalOf } from "@/lib/ledger/balances.ts";
import type { Order } from "@/lib/orders/order.ts";

/** An order's documents, each leading to the file that has it. */
export function OrderDocuments(
  { order, documents }: { order: Order; documents: Document[] },
): JSX.Element | null {
  const t = useWords();
  if (documents.length === 0) return null;
  const withReceipt = receiptAndAfter(documents);
  return (
    <section class="card stack-small">
      <h2>{t("Documents")}</h2>
      <ul class="divided">
        {documents.map((document) => {
          const file = document.kind !== "invoice" && withReceipt.includes(document) ? "receipt" : "invoice";
          const reason = reasonText(document);
          return (
            <li key={document.position}>
              <a href={`/orders/${order.id}/${file}.pdf`}>{t(documentName(document))}</a>
              {` · ${t.money(totalOf(document.lines), order.currency)}`}
              {reason && <span class="muted">{` · ${t(reason)}`}</span>}
            </li>
          );
        })}
      </ul>
    </section>
  );
}
