import type { JSX } from "preact";
import { may, mayUnconfined, type Role, type Staff } from "@/lib/staff/staff.ts";

interface Section {
  label: string;
  /** The link, then the other paths that belong to the section. */
  paths: string[];
  role: Role;
  unconfined?: boolean;
}

const SECTIONS: Section[] = [
  { label: "Dashboard", paths: [""], role: "door" },
  { label: "Events", paths: ["/events"], role: "manager" },
  { label: "Orders", paths: ["/orders"], role: "box_office" },
  { label: "Box office", paths: ["/box-office", "/cash-up"], role: "box_office" },
  { label: "Door", paths: ["/door"], role: "door" },
  { label: "Reports", paths: ["/reports"], role: "manager" },
  { label: "Venues", paths: ["/venues"], role: "manager", unconfined: true },
  { label: "Staff", paths: ["/staff", "/tokens"], role: "owner" },
  { label: "Settings", paths: ["/settings"], role: "owner" },
  { label: "System", paths: ["/system", "/mail", "/webhooks"], role: "manager", unconfined: true },
  { label: "Audit log", paths: ["/audit-log"], role: "owner" },
];

/** Only the sections that this person may open. */
export function AdminNav({ staff, path }: { staff: Staff; path: string }): JSX.Element {
  const current = /^\/admin(\/[^/]+)?/.exec(path)?.[1] ?? "";
  const open = SECTIONS.filter(({ role, unconfined }) => (unconfined ? mayUnconfined : may)(staff, role));
  return (
    <nav class="admin-nav" aria-label="Admin">
      {open.map(({ label, paths }) => (
        <a key={label} href={`/admin${paths[0]}`} aria-current={paths.includes(current) ? "page" : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}
