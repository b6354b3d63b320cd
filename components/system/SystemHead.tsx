import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { may, type Staff } from "@/lib/staff/staff.ts";

const TABS = {
  system: { label: msg("System"), href: "/admin/system", role: "manager" },
  health: { label: msg("Health"), href: "/admin/health", role: "manager" },
  mail: { label: msg("Mail"), href: "/admin/mail", role: "manager" },
  webhooks: { label: msg("Webhooks"), href: "/admin/webhooks", role: "owner" },
  connections: { label: msg("Connections"), href: "/admin/connections", role: "owner" },
  backups: { label: msg("Backups"), href: "/admin/backups", role: "owner" },
  signingKey: { label: msg("Signing key"), href: "/admin/signing-key", role: "owner" },
} as const;

interface SystemHeadProps {
  current: keyof typeof TABS;
  lead?: string;
  staff: Staff;
}

export function SystemHead({ current, lead, staff }: SystemHeadProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <PageHead title={t(TABS[current].label)} lead={lead} />
      <nav class="tabs many" aria-label={t("System")}>
        {Object.values(TABS).filter((tab) => may(staff, tab.role)).map((tab) => (
          <a key={tab.href} href={tab.href} aria-current={tab === TABS[current] ? "page" : undefined}>
            {t(tab.label)}
          </a>
        ))}
      </nav>
    </>
  );
}
