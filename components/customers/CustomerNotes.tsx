import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Customer } from "@/lib/customers/customer.ts";

/** What a clerk should know before selling to them. */
export function CustomerNotes({ customer: { accessNeeds, note } }: { customer: Customer }): JSX.Element {
  const t = useWords();
  return (
    <>
      {accessNeeds && (
        <Notice tone="warning" title={t("Access needs")}>
          <span class="keep-lines">{accessNeeds}</span>
        </Notice>
      )}
      {note && (
        <Notice tone="info" title={t("Note")}>
          <span class="keep-lines">{note}</span>
        </Notice>
      )}
    </>
  );
}
