import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { may, mayUnconfined, type Role, type Staff } from "@/lib/staff/staff.ts";

interface Section {
  label: Message;
  /** The link, then the other paths that belong to the section. */
  paths: string[];
  role: Role;
  unconfined?: boolean;
}

const SECTIONS: Section[] = [
  { label: msg("Dashboard"), paths: [""], role: "door" },
  { label: msg("Events"), paths: ["/events", "/shows", "/promos", "/mailings", "/imports"], role: "manager" },
  { label: msg("Seasons"), paths: ["/seasons", "/offers", "/renewals"], role: "manager", unconfined: true },
  { label: msg("Orders"), paths: ["/orders"], role: "box_office" },
  { label: msg("Box office"), paths: ["/box-office", "/bookings", "/cash-up"], role: "box_office" },
  { label: msg("Customers"), paths: ["/customers"], role: "box_office", unconfined: true },
  { label: msg("Gift cards"), paths: ["/gift-cards"], role: "box_office", unconfined: true },
  { label: msg("Door"), paths: ["/door"], role: "door" },
  { label: msg("Reports"), paths: ["/reports"], role: "manager" },
  { label: msg("Books // the accounts"), paths: ["/books"], role: "manager", unconfined: true },
  { label: msg("Invoices"), paths: ["/documents"], role: "manager", unconfined: true },
  { label: msg("Venues"), paths: ["/venues"], role: "manager", unconfined: true },
  { label: msg("Staff"), paths: ["/staff", "/tokens"], role: "owner" },
  { label: msg("Settings"), paths: ["/settings", "/ticket-settings"], role: "owner" },
  {
    label: msg("System"),
    paths: ["/system", "/health", "/signing-key", "/connections", "/backups", "/mail", "/webhooks"],
    role: "manager",
    unconfined: true,
  },
  { label: msg("Audit log"), paths: ["/audit-log"], role: "owner" },
];

/** Only the sections that this person may open. */
export function AdminNav({ staff, path }: { staff: Staff; path: string }): JSX.Element {
  const t = useWords();
  const current = /^\/admin(\/[^/]+)?/.exec(path)?.[1] ?? "";
  const open = SECTIONS.filter(({ role, unconfined }) => (unconfined ? mayUnconfined : may)(staff, role));
  return (
    <nav class="admin-nav" aria-label={t("Admin")}>
      {open.map(({ label, paths }) => (
        <a
          key={paths[0]}
          href={`/admin${paths[0]}`}
          aria-current={paths.includes(current) ? "page" : undefined}
        >
          {t(label)}
        </a>
      ))}
    </nav>
  );
}
