import { page } from "fresh";
import { AuditEntry } from "@/components/staff/AuditEntry.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { auditQuerySchema, searchAuditLog } from "@/lib/staff/audit_search.ts";
import { KIND_FILTERS } from "@/lib/staff/audit_wording/kinds.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    const { services } = ctx.state;
    const query = parseInput(auditQuerySchema, Object.fromEntries(ctx.url.searchParams));
    const timeZone = await sellerTimeZone(services.db);
    ctx.state.title = ctx.state.t("Audit log");
    return page({ query, timeZone, entries: await searchAuditLog(services.db, query, timeZone) });
  },
});

export default define.page<typeof handler>(({ data: { query, timeZone, entries }, state, url }) => {
  const { services, t } = state;
  const kinds = [
    { value: "", label: t("Everything") },
    ...Object.entries(KIND_FILTERS).map(([value, label]) => ({ value, label: t(label) })),
  ];
  return (
    <>
      <PageHead
        title={t("Audit log")}
        lead={t(
          "What staff have changed, newest first, in {timeZone} time. " +
            "Kept for {months, plural, one {a month} other {# months}}.",
          { timeZone, months: services.config.AUDIT_LOG_MONTHS },
        )}
      />
      <form class="inline-form" role="search">
        <Field
          name="q"
          label={t("Search")}
          type="search"
          value={query.q}
          maxLength={200}
          placeholder={t("Person, event, order…")}
        />
        <Select name="kind" label={t("About")} value={query.kind} options={kinds} />
        <Field name="from" label={t("From")} type="date" value={query.from} />
        <Field name="to" label={t("To")} type="date" value={query.to} />
        <button type="submit" class="button">{t("Search")}</button>
      </form>
      {entries.items.length > 0
        ? (
          <ol class="card divided">
            {entries.items.map((entry) => <AuditEntry key={entry.id} entry={entry} timeZone={timeZone} />)}
          </ol>
        )
        : (
          <EmptyState
            title={t("Nothing matches")}
            action={{ href: "/admin/audit-log", label: t("Show everything") }}
          >
            {t(
              "Try fewer words or other dates. Buyers' names are not in the log: search by order reference.",
            )}
          </EmptyState>
        )}
      <Pager url={url} next={entries.next} label={t("Older")} />
    </>
  );
});
