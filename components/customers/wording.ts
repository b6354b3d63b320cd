import type { Consent } from "@/lib/customers/consent.ts";
import { type Customer, labelOf } from "@/lib/customers/customer.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";

export const NEWS_STATES: Record<Customer["news"], Message> = {
  unasked: msg("Has not agreed"),
  agreed: msg("Gets news"),
  withdrawn: msg("Withdrew"),
};

export const CONSENT_ACT_NAMES: Record<Consent["act"], Message> = {
  agreed: msg("Agreed"),
  withdrew: msg("Withdrew"),
  asked: msg("Asked again, which only a mailed link can confirm"),
};

export function whereGiven({ source, detail }: Consent): Message {
  switch (source) {
    case "checkout":
      return msg("Online, with order {reference}", { reference: detail });
    case "box_office":
      return msg("At the box office, with order {reference}", { reference: detail });
    case "import":
      return detail ? msg("Imported: {source}", { source: detail }) : msg("Imported");
    case "link":
      return msg("Through their link");
    case "staff":
      return msg("Recorded by {actor}", { actor: describeActor(detail) });
    case "erased_record":
      return msg("Before an earlier record was erased");
  }
}

/** What tells two customers of one name apart. */
export function contactLine(customer: Customer): string {
  const { organisation, email, phone } = customer;
  return [organisation, email, phone].filter((text) => text && text !== labelOf(customer)).join(" · ");
}
