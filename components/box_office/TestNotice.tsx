import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";

export function TestNotice({ testMode }: { testMode: boolean }): JSX.Element | null {
  const t = useWords();
  if (!testMode) return null;
  return (
    <Notice tone="warning" title={t("Test mode: take no real money")}>
      {t(
        "These tickets are for practice. They stop working, and their orders are deleted, when the event goes live.",
      )}
    </Notice>
  );
}
