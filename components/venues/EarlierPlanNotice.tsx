import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";

/** Leads to the preview at `href`, if any performance is behind its venue's plan. */
export function EarlierPlanNotice({ count, href }: { count: number; href: string }): JSX.Element | null {
  const t = useWords();
  if (count === 0) return null;
  return (
    <Notice tone="warning">
      <div class="spread">
        <p>
          {t(
            "{count, plural, one {# performance still has} other {# performances still have}} an earlier seating plan.",
            {
              count,
            },
          )}
        </p>
        <a class="button small" href={href}>{t("Review the changes")}</a>
      </div>
    </Notice>
  );
}
