import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

/** For a page with several forms, and other passwords than the owner's. */
export function OwnPassword({ form, refusal }: { form: string; refusal?: Refusal }): JSX.Element {
  const t = useWords();
  return (
    <Field
      name="current"
      id={`${form}-current`}
      label={t("Your own password")}
      hint={t("The one that you sign in to Usher with.")}
      type="password"
      autocomplete="current-password"
      required
      error={refusal?.details.fields?.current}
    />
  );
}
