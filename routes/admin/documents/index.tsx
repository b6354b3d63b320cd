import { page } from "fresh";
import { DocumentTable } from "@/components/documents/DocumentTable.tsx";
import { NumbersNotice } from "@/components/documents/NumbersNotice.tsx";
import { Done } from "@/components/events_admin/Done.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { DOCUMENT_KINDS } from "@/lib/documents/document.ts";
import { listDocuments } from "@/lib/documents/list_documents.ts";
import { listSeries } from "@/lib/documents/numbering.ts";
import { msg } from "@/lib/i18n/message.ts";
import { MAX_NAME_LENGTH } from "@/lib/platform/input.ts";
import { mayUnconfined } from "@/lib/staff/staff.ts";
import { documentQuery } from "@/web/admin/documents.ts";
import { define } from "@/web/http/define.ts";

const TABS = { receipt: msg("Receipts"), invoice: msg("Invoices"), credit_note: msg("Credit notes") };

export const handler = define.handlers({
  async GET(ctx) {
    const asked = documentQuery(ctx);
    // A search looks through all three kinds.
    const query = { ...asked, kind: asked.q ? undefined : asked.kind ?? "receipt" };
    const { sql } = ctx.state.services.db;
    ctx.state.title = ctx.state.t("Invoices and receipts");
    return page({ query, documents: await listDocuments(sql, query), series: await listSeries(sql) });
  },
});

export default define.page<typeof handler>(
  ({ data: { query, documents, series }, state: { staff, t }, url }) => {
    const link = (file: string, changes: Partial<typeof query>): string => {
      const given = Object.entries({ ...query, ...changes }).filter((entry): entry is [string, string] =>
        !!entry[1]
      );
      return `/admin/documents${file}?${new URLSearchParams(given)}`;
    };
    const modes = [{ value: "", label: t("Real sales") }, { value: "true", label: t("Test sales") }];
    const isFiltered = query.q || query.from || query.to;
    return (
      <>
        <PageHead
          title={t("Invoices and receipts")}
          lead={t("Each kind is numbered without gaps, and none changes once it is issued.")}
        >
          <a class="button" href={link("/list.csv", { kind: undefined, after: undefined })}>
            {t("Spreadsheet of all kinds")}
          </a>
          {documents.items.length > 0 && (
            <a class="button" href={link("/print.pdf", {})}>{t("This page as one PDF")}</a>
          )}
          {mayUnconfined(staff!, "owner") && (
            <a class="button quiet" href="/admin/documents/numbers">{t("Next numbers")}</a>
          )}
        </PageHead>
        <Done url={url} messages={{ numbered: msg("The next numbers are confirmed.") }} />
        <NumbersNotice series={series} staff={staff!} />
        <nav class="tabs" aria-label={t("Kinds of document")}>
          {DOCUMENT_KINDS.map((kind) => (
            <a
              key={kind}
              href={link("", { kind, q: undefined, after: undefined })}
              aria-current={kind === query.kind ? "page" : undefined}
            >
              {t(TABS[kind])}
            </a>
          ))}
        </nav>
        <form class="inline-form" role="search">
          <input type="hidden" name="kind" value={query.kind} />
          <Field
            name="q"
            label={t("Number or reference")}
            type="search"
            value={query.q}
            maxLength={MAX_NAME_LENGTH}
          />
          <Field name="from" label={t("From")} type="date" value={query.from} />
          <Field name="to" label={t("To")} type="date" value={query.to} />
          <Select name="testMode" label={t("Sales")} value={query.testMode} options={modes} />
          <button type="submit" class="button">{t("Search")}</button>
        </form>
        {documents.items.length > 0 ? <DocumentTable documents={documents.items} /> : isFiltered
          ? (
            <EmptyState
              title={t("Nothing matches")}
              action={{ href: "/admin/documents", label: t("Show everything") }}
            >
              {t("Search by a document's number, an invoice's payment reference or an order's reference.")}
            </EmptyState>
          )
          : (
            <EmptyState
              title={t("None yet")}
              action={{ href: "/admin/box-office", label: t("Go to the box office") }}
            >
              {t(
                "A payment makes a receipt, a booking on invoice an invoice, and a refund a credit note. " +
                  "Those of test sales are listed apart.",
              )}
            </EmptyState>
          )}
        <Pager url={url} next={documents.next} label={t("Older")} />
      </>
    );
  },
);
