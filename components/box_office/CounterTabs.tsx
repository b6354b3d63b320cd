import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

export function CounterTabs({ path }: { path: string }): JSX.Element {
  const t = useWords();
  const tabs = [[t("Sell"), "/admin/box-office"], [t("Bookings"), "/admin/bookings"], [
    t("Cash up"),
    "/admin/cash-up",
  ]];
  return (
    <nav class="tabs" aria-label={t("Box office")}>
      {tabs.map(([label, href]) => (
        <a key={href} href={href} aria-current={href === path ? "page" : undefined}>{label}</a>
      ))}
    </nav>
  );
}
