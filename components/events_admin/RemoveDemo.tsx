import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

export function RemoveDemo(): JSX.Element {
  const t = useWords();
  return (
    <form method="post" action="/admin/remove-demo" class="card spread">
      <p class="prose">
        <strong>{t("The demo is still here.")}</strong> {t(
          "Removing it deletes its events, venues and test orders, with any changes that you made to them. " +
            "Events with real orders stay, and so does whatever your own events use.",
        )}
      </p>
      <button type="submit" class="button">{t("Remove the demo")}</button>
    </form>
  );
}
