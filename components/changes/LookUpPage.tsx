import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { LINK_MINUTES } from "@/lib/customers/my_tickets.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";

interface LookUpPageProps {
  sent?: boolean;
  email?: string;
  refusal?: Refusal;
}

export function LookUpPage({ sent, email, refusal }: LookUpPageProps): JSX.Element {
  const t = useWords();
  return (
    <div class="narrow stack">
      <PageHead
        title={t("My tickets")}
        lead={t("You need no account. We mail you a link to everything that you have ordered.")}
      />
      {sent && (
        <Notice tone="success" title={t("Check your mail")}>
          {t(
            "If that address has orders or tickets, a link is on its way. It works once, within {minutes, plural, one {# minute} other {# minutes}}.",
            { minutes: LINK_MINUTES },
          )}
        </Notice>
      )}
      <FormNotice refusal={refusal} />
      <form method="post" action="/my-tickets" class="card stack">
        <Field
          name="email"
          label={t("Email")}
          type="email"
          autocomplete="email"
          required
          hint={t("The address that you ordered with, or that a friend sent a ticket to.")}
          value={email}
          error={refusal?.details.fields?.email}
        />
        <button type="submit" class="button primary wide">{t("Send me the link")}</button>
      </form>
    </div>
  );
}
