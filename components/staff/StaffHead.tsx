import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { type Rights, ROLE_NAMES } from "@/lib/staff/staff.ts";

const TABS = {
  people: { href: "/admin/staff", label: msg("People"), action: msg("Invite someone") },
  tokens: { href: "/admin/tokens", label: msg("API tokens"), action: msg("New token") },
};

export function StaffHead({ current }: { current: keyof typeof TABS }): JSX.Element {
  const t = useWords();
  return (
    <>
      <PageHead title={t("Staff")}>
        <a class="button primary" href={`${TABS[current].href}/new`}>{t(TABS[current].action)}</a>
      </PageHead>
      <nav class="tabs" aria-label={t("Staff")}>
        {Object.entries(TABS).map(([name, { href, label }]) => (
          <a key={name} href={href} aria-current={name === current ? "page" : undefined}>{t(label)}</a>
        ))}
      </nav>
    </>
  );
}

/** Such as "Door, 2 events". */
export function describeRights({ role, eventIds }: Rights): Message {
  if (!eventIds) return ROLE_NAMES[role];
  return msg("{role}, {count, plural, one {# event} other {# events}}", {
    role: ROLE_NAMES[role],
    count: eventIds.length,
  });
}
