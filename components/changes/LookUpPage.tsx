import type { JSX } from "preact";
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
  return (
    <div class="narrow stack">
      <PageHead
        title="My tickets"
        lead="You need no account. We mail you a link to everything that you have ordered."
      />
      {sent && (
        <Notice tone="success" title="Check your mail">
          If that address has orders or tickets, a link is on its way. It works once, within {LINK_MINUTES}
          {" "}
          minutes.
        </Notice>
      )}
      <FormNotice refusal={refusal} />
      <form method="post" action="/my-tickets" class="card stack">
        <Field
          name="email"
          label="Email"
          type="email"
          autocomplete="email"
          required
          hint="The address that you ordered with, or that a friend sent a ticket to."
          value={email}
          error={refusal?.details.fields?.email}
        />
        <button type="submit" class="button primary wide">Send me the link</button>
      </form>
    </div>
  );
}
