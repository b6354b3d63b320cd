import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { RENEW_WITHIN_MS } from "@/lib/wallet/keys.ts";
import type { Wallets } from "@/lib/wallet/wallets.ts";

/** For staff. Nothing, unless Apple's certificate has expired or soon will. */
export function WalletExpiry({ wallets }: { wallets: Wallets }): JSX.Element | null {
  const t = useWords();
  if (!wallets.apple) return null;
  const { setting, at } = wallets.apple.expiry;
  if (at.getTime() - Date.now() > RENEW_WITHIN_MS) return null;
  const date = t.time(at, "UTC", "date");
  return wallets.offer.apple
    ? (
      <Notice tone="warning">
        {t("{setting} expires on {date}. Renew it to keep Apple Wallet.", { setting, date })}
      </Notice>
    )
    : (
      <Notice tone="danger">
        {t("{setting} expired on {date}, so Apple Wallet is not offered.", { setting, date })}
      </Notice>
    );
}

export function WalletStatus({ wallets }: { wallets: Wallets }): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack" aria-labelledby="wallets-title">
      <h2 id="wallets-title">{t("Wallet passes")}</h2>
      <WalletExpiry wallets={wallets} />
      {wallets.offer.apple && <p>{t("Apple Wallet is offered.")}</p>}
      {!wallets.apple && (
        <p>
          {t("To offer Apple Wallet, set {setting} and its keys on the server.", {
            setting: "APPLE_WALLET_CERTIFICATE",
          })}
        </p>
      )}
      <p>
        {wallets.google
          ? t("Google Wallet is offered.")
          : t("To offer Google Wallet, set {setting} and its key on the server.", {
            setting: "GOOGLE_WALLET_ISSUER_ID",
          })}
      </p>
    </section>
  );
}
