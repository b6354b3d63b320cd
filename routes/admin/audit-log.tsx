import { page } from "fresh";
import { AuditEntry } from "@/components/staff/AuditEntry.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { parseInput } from "@/lib/platform/input.ts";
import { auditQuerySchema, searchAuditLog } from "@/lib/staff/audit_search.ts";
import { sellerClock } from "@/lib/staff/seller_clock.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

const KINDS = Object.entries({
  "": "Everything",
  "event": "Events",
  "places": "Blocked places",
  "promo code": "Promo codes",
  "venue": "Venues",
  "order": "Orders",
  "ticket": "Tickets",
  "money": "Money",
  "cash count": "Cash counts",
  "personal data": "Erasures",
  "waitlist entry": "Waitlists",
  "staff member": "Staff",
  "session": "Sign-ins",
  "API token": "API tokens",
  "settings": "Settings",
  "webhook": "Webhooks",
}).map(([value, label]) => ({ value, label }));

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "owner");
    const { services } = ctx.state;
    const query = parseInput(auditQuerySchema, Object.fromEntries(ctx.url.searchParams));
    const clock = await sellerClock(services);
    ctx.state.title = "Audit log";
    return page({ query, clock, entries: await searchAuditLog(services.db, query, clock.timeZone) });
  },
});

export default define.page<typeof handler>(({ data: { query, clock, entries }, state, url }) => {
  const { AUDIT_LOG_MONTHS, LOCALE } = state.services.config;
  const kept = AUDIT_LOG_MONTHS === 1 ? "a month" : `${AUDIT_LOG_MONTHS} months`;
  return (
    <>
      <PageHead
        title="Audit log"
        lead={`What staff have changed, newest first, in ${clock.timeZone} time. Kept for ${kept}.`}
      />
      <form class="inline-form" role="search">
        <Field
          name="q"
          label="Search"
          type="search"
          value={query.q}
          maxLength={200}
          placeholder="Person, event, order…"
        />
        <Select name="kind" label="About" value={query.kind} options={KINDS} />
        <Field name="from" label="From" type="date" value={query.from} />
        <Field name="to" label="To" type="date" value={query.to} />
        <button type="submit" class="button">Search</button>
      </form>
      {entries.items.length > 0
        ? (
          <ol class="card divided">
            {entries.items.map((entry) => (
              <AuditEntry key={entry.id} entry={entry} clock={clock} locale={LOCALE} />
            ))}
          </ol>
        )
        : (
          <EmptyState title="Nothing matches" action={{ href: "/admin/audit-log", label: "Show everything" }}>
            Try fewer words or other dates. Buyers' names are not in the log: search by order reference.
          </EmptyState>
        )}
      <Pager url={url} next={entries.next} label="Older" />
    </>
  );
});
