import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface CardFormFrameProps {
  title: string;
  lead?: string;
  button: string;
  refusal?: Refusal;
  children: ComponentChildren;
}

/** It posts a `key`, by which a form that is sent twice counts once. */
export function CardFormFrame({ title, lead, button, refusal, children }: CardFormFrameProps): JSX.Element {
  const t = useWords();
  return (
    <>
      <PageHead title={title} lead={lead} back={{ href: "/admin/gift-cards", label: t("Gift cards") }} />
      <form method="post" class="form card">
        <input type="hidden" name="key" value={crypto.randomUUID()} />
        <FormNotice refusal={refusal} />
        {children}
        <div class="actions">
          <button type="submit" class="button primary">{button}</button>
        </div>
      </form>
    </>
  );
}
