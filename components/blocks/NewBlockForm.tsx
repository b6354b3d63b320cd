import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { BlockFields, type BlockFieldsProps } from "./BlockFields.tsx";

/** With `offersShow`, on a date's own page, the block may be made for its whole show instead. */
export function NewBlockForm(
  { offersShow, ...fields }: BlockFieldsProps & { offersShow?: boolean },
): JSX.Element {
  const t = useWords();
  const { values } = fields;
  return (
    <form method="post" class="form" aria-label={t("New block")}>
      <BlockFields {...fields} />
      {offersShow && (
        <Checkbox
          name="everyDate"
          label={t("On every date of the show")}
          hint={t("Also those that you add later.")}
          checked={values.intent !== "create" || "everyDate" in values}
        />
      )}
      <div class="actions">
        <button type="submit" name="intent" value="create" class="button primary">
          {t("Add block and choose its places")}
        </button>
      </div>
    </form>
  );
}
