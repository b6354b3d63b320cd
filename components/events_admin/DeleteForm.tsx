import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";

interface DeleteFormProps {
  what: "event" | "venue";
  action: string;
  /** What goes with it. */
  children: ComponentChildren;
}

/** Folded, so that deleting takes two deliberate clicks. */
export function DeleteForm({ what, action, children }: DeleteFormProps): JSX.Element {
  const t = useWords();
  return (
    <details class="disclosure">
      <summary>{what === "event" ? t("Delete this event") : t("Delete this venue")}</summary>
      <form method="post" action={action} class="stack">
        <p>{children} {t("It cannot be undone.")}</p>
        <button type="submit" class="button danger primary">{t("Delete for good")}</button>
      </form>
    </details>
  );
}
