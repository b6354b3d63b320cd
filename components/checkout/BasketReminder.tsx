import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

/** Says nothing of what the basket holds, so that one page serves everybody who has one. */
export function BasketReminder(): JSX.Element {
  const t = useWords();
  return (
    <div class="basket-reminder no-print">
      <p>{t("Seats are waiting in your basket.")}</p>
      <a class="button primary" href="/basket">{t("Go to basket")}</a>
    </div>
  );
}
