import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { adviceOn, type SharedAddress } from "@/lib/system/shared_addresses.ts";

export function SharedAddresses({ addresses }: { addresses: SharedAddress[] }): JSX.Element | null {
  const t = useWords();
  if (addresses.length === 0) return null;
  return (
    <Notice tone="warning" title={t("Buyers may be sharing one address")}>
      {addresses.map((shared) => <p key={shared.address}>{t(adviceOn(shared))}</p>)}
    </Notice>
  );
}
