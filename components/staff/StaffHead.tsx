import type { JSX } from "preact";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Rights, ROLE_NAMES } from "@/lib/staff/staff.ts";

const TABS = {
  people: { href: "/admin/staff", label: "People", action: "Invite someone" },
  tokens: { href: "/admin/tokens", label: "API tokens", action: "New token" },
};

export function StaffHead({ current }: { current: keyof typeof TABS }): JSX.Element {
  return (
    <>
      <PageHead title="Staff">
        <a class="button primary" href={`${TABS[current].href}/new`}>{TABS[current].action}</a>
      </PageHead>
      <nav class="tabs" aria-label="Staff">
        {Object.entries(TABS).map(([name, { href, label }]) => (
          <a key={name} href={href} aria-current={name === current ? "page" : undefined}>{label}</a>
        ))}
      </nav>
    </>
  );
}

/** Such as "Door, 2 events". */
export function describeRights({ role, eventIds }: Rights): string {
  if (!eventIds) return ROLE_NAMES[role];
  return `${ROLE_NAMES[role]}, ${eventIds.length === 1 ? "1 event" : `${eventIds.length} events`}`;
}
