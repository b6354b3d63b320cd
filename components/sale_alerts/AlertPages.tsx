import type { JSX } from "preact";
import { AddressSlip } from "@/components/checkout/AddressSlip.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { SaleAlert } from "@/lib/sale_alerts/alerts.ts";
import { whyNoAlert } from "@/lib/sale_alerts/ask.ts";

interface AskPageProps {
  event: Event;
  /** No date of its run is on sale yet, so the first to open can be waited for. */
  offersAnyDate: boolean;
  values: Record<string, string>;
  refusal?: Refusal;
  sent: boolean;
}

export function AskPage(props: AskPageProps): JSX.Element {
  const t = useWords();
  const { event, refusal, sent } = props;
  const closed = whyNoAlert(event);
  return (
    <div class="narrow stack">
      <PageHead
        title={t("Tell me when sales open")}
        lead={`${t.own(event.title)} · ${t.time(event.startsAt, event.timeZone)}`}
        back={{ href: `/events/${event.slug}`, label: t("Back to the event") }}
      />
      {closed ? <Notice>{t(closed.text)}</Notice> : sent
        ? (
          <Notice tone="success" title={t("Check your mail")}>
            {t("We have sent you a link. Confirm there, and we will write when sales open.")}
          </Notice>
        )
        : (
          <>
            <FormNotice refusal={refusal} />
            <AskForm {...props} />
          </>
        )}
    </div>
  );
}

function AskForm({ event, offersAnyDate, values, refusal }: AskPageProps): JSX.Element {
  const t = useWords();
  return (
    <form method="post" action={`/events/${event.slug}/alert`} class="card stack">
      <p>
        {t("Sales open on {when}.", { when: t.time(event.salesOpenAt!, event.timeZone) })}{" "}
        {t("We send you one mail then, and use your address for nothing else.")}
      </p>
      {event.waitingRoom && (
        <p>
          {t("We expect a crowd, so tickets are sold through a queue.")}{" "}
          {t("Everyone who joins before sales open has the same chance.")}{" "}
          <a href={`/events/${event.slug}/queue`}>{t("Go to the waiting room")}</a>
        </p>
      )}
      <Field
        name="email"
        label={t("Email")}
        type="email"
        autocomplete="email"
        required
        value={values.email}
        error={refusal?.details.fields?.email}
      />
      <AddressSlip typed={values.email} asking={!refusal} />
      {offersAnyDate && (
        <Checkbox name="anyDate" label={t("Any date of this show will do")} checked={"anyDate" in values} />
      )}
      <button type="submit" class="button primary wide">{t("Tell me when sales open")}</button>
    </form>
  );
}

interface AlertPageProps {
  alert: SaleAlert;
  /** The show or the date that it is for. */
  about: { name: string; href: string };
  withdrawn: boolean;
}

/** What the mailed link opens. */
export function AlertPage({ alert: { email, confirmedAt }, about, withdrawn }: AlertPageProps): JSX.Element {
  const t = useWords();
  return (
    <div class="narrow stack">
      <PageHead
        title={t("Tell me when sales open")}
        lead={about.name}
        back={{ href: about.href, label: t("See the event") }}
      />
      {withdrawn
        ? <Notice tone="success">{t("We have forgotten your request, and will not write.")}</Notice>
        : (
          <form method="post" class="card stack">
            <p>
              {confirmedAt
                ? t("All set. We will write to {email} when sales open.", { email })
                : t("Confirm that {email} is your address, and we will write when sales open.", { email })}
            </p>
            {confirmedAt
              ? (
                <button type="submit" class="button wide" name="intent" value="withdraw">
                  {t("Do not tell me after all")}
                </button>
              )
              : (
                <button type="submit" class="button primary wide" name="intent" value="confirm">
                  {t("Confirm")}
                </button>
              )}
          </form>
        )}
    </div>
  );
}
