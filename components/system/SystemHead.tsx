import type { JSX } from "preact";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { may, type Staff } from "@/lib/staff/staff.ts";

const TABS = [
  { title: "System", href: "/admin/system", role: "manager" },
  { title: "Mail", href: "/admin/mail", role: "manager" },
  { title: "Webhooks", href: "/admin/webhooks", role: "owner" },
] as const;

interface SystemHeadProps {
  title: typeof TABS[number]["title"];
  lead: string;
  staff: Staff;
}

export function SystemHead({ title, lead, staff }: SystemHeadProps): JSX.Element {
  return (
    <>
      <PageHead title={title} lead={lead} />
      <nav class="tabs" aria-label="System">
        {TABS.filter((tab) => may(staff, tab.role)).map((tab) => (
          <a key={tab.href} href={tab.href} aria-current={tab.title === title ? "page" : undefined}>
            {tab.title}
          </a>
        ))}
      </nav>
    </>
  );
}
