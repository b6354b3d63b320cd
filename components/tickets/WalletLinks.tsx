import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { bundlesOf } from "@/lib/wallet/bundles.ts";

/** `path` is the order's page, or a friend's. */
export function AppleWalletLinks({ path, count }: { path: string; count: number }): JSX.Element {
  const t = useWords();
  const bundles = bundlesOf(count);
  return (
    <>
      {bundles.map(({ first, last }, index) => (
        <a
          key={first}
          class="button"
          href={`${path}/tickets.pkpasses${index > 0 ? `?part=${index + 1}` : ""}`}
        >
          {bundles.length === 1
            ? t("Add to Apple Wallet")
            : first === last
            ? t("Add ticket {number} to Apple Wallet", { number: first })
            : t("Add tickets {first} to {last} to Apple Wallet", { first, last })}
        </a>
      ))}
    </>
  );
}

/** Google's link has room for one ticket. */
export function GoogleWalletLink({ path, ticket }: { path: string; ticket: Ticket }): JSX.Element {
  const t = useWords();
  return (
    <a class="button no-print" href={`${path}/google-wallet?ticket=${ticket.id}`} rel="noreferrer">
      {t("Add to Google Wallet")}
      <span class="visually-hidden">{` (${t(placeName(ticket))})`}</span>
    </a>
  );
}
