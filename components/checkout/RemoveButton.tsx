import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import { useWords } from "@/components/i18n/words.tsx";
import type { BasketItem } from "@/lib/checkout/basket.ts";

/** Posts `remove=<hold id>`. */
export function RemoveButton({ item: { hold, event } }: { item: BasketItem }): JSX.Element {
  const t = useWords();
  return (
    <button
      type="submit"
      class="button quiet small"
      name="remove"
      value={hold.id}
      aria-label={t("Remove {night}", { night: nightName(event) })}
      formnovalidate
    >
      {t("Remove")}
    </button>
  );
}
