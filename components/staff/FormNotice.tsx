import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

/** Says why a form was refused. What is wrong with a field is shown beside that field. */
export function FormNotice({ refusal }: { refusal?: Refusal }): JSX.Element | null {
  const t = useWords();
  if (!refusal) return null;
  return (
    <Notice tone="danger">
      {refusal.details.fields ? t("That did not work. See the note below.") : t(refusal.text)}
    </Notice>
  );
}
