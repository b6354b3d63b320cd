import type { JSX } from "preact";

const TABS = [["Sell", "/admin/box-office"], ["Cash up", "/admin/cash-up"]];

export function CounterTabs({ path }: { path: string }): JSX.Element {
  return (
    <nav class="tabs" aria-label="Box office">
      {TABS.map(([label, href]) => (
        <a key={href} href={href} aria-current={href === path ? "page" : undefined}>{label}</a>
      ))}
    </nav>
  );
}
