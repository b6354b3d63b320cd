import type { JSX } from "preact";
import { nightName } from "@/components/event/night_name.ts";
import type { OnOffer } from "@/components/extras/ExtraChoices.tsx";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { countField, type FormProps } from "@/components/till/fields.ts";
import type { CallerSearch } from "@/components/till/SaleCustomer.tsx";
import { SaleExtras } from "@/components/till/SaleExtras.tsx";
import { SalePayment } from "@/components/till/SalePayment.tsx";
import { SalePrices } from "@/components/till/SalePrices.tsx";
import { SaleSeats } from "@/components/till/SaleSeats.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { Event } from "@/lib/events/event.ts";
import Countdown from "@/islands/Countdown.tsx";
import SaleTotal, { type SaleFigures } from "@/islands/SaleTotal.tsx";
import { priceGroups } from "@/lib/box_office/price_groups.ts";
import { islandWords } from "@/lib/i18n/island_words.ts";
import { msg } from "@/lib/i18n/message.ts";
import type { BasketItem } from "@/lib/checkout/basket.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { EventLine } from "./EventLine.tsx";
import { TestNotice } from "./TestNotice.tsx";

interface PaymentPageProps extends FormProps {
  items: BasketItem[];
  figures: SaleFigures;
  offered: OnOffer;
  takesLinks: boolean;
  /** The address of the sale as it is shown, without the performances that it has lost. */
  action: string;
  seatsHref(event: Event): string;
  /** The performances whose holds have ended. */
  lapsed: Event[];
  split: boolean;
  caller?: CallerSearch;
  refusal?: Refusal;
}

/** From this many tickets on, the clerk is likelier to want a count than the change. */
const GROUP_SIZE = 10;

export function PaymentPage(props: PaymentPageProps): JSX.Element {
  const t = useWords();
  const { items, figures, takesLinks, errors, action, seatsHref, lapsed, split, typed, refusal } = props;
  const events = items.map(({ event }) => event);
  const endsAt = new Date(Math.min(...items.map(({ hold }) => hold.expiresAt.getTime())));
  const groups = priceGroups(items);
  const party = groups.find(({ places, options }) => places.length >= GROUP_SIZE && options.length > 1);
  const onlyOnePrice = groups.every(({ options }) => options.length === 1);
  const faults = Object.keys(errors);
  const finding = !!(props.caller?.found || typed.pick);
  const focused = party && faults.length === 0 && !finding
    ? countField(party, party.options[1].name)
    : undefined;
  return (
    <>
      <PageHead
        title={<span data-figure="title">{figures.texts.title}</span>}
        lead={<EventLine events={events} />}
        back={events.length > 1 ? undefined : { href: seatsHref(events[0]), label: t("Change seats") }}
      />
      <TestNotice testMode={events[0].testMode} />
      {lapsed.map((event) => (
        <Notice key={event.id} tone="danger">
          <Rich
            text={msg(
              "The hold for {night} has ended, so it is not in this sale. <link>Choose its seats again</link>.",
              { night: nightName(event) },
            )}
            tags={{ link: (text) => <a href={seatsHref(event)}>{text}</a> }}
          />
        </Notice>
      ))}
      {split && (
        <Notice tone="warning">
          {t("No row had room for all of them. Check the seats with the buyer.")}
        </Notice>
      )}
      <FormNotice refusal={refusal?.code === "hold_expired" && lapsed.length > 0 ? undefined : refusal} />
      <Countdown
        expiresAt={endsAt.toISOString()}
        now={new Date().toISOString()}
        expiredHref={action}
        words={islandWords(t, "Countdown")}
      />
      {/* The browser could not point at a fault in a field that is hidden, so only the server checks. */}
      <form method="post" action={action} class="two-column sale-form" autocomplete="off" novalidate>
        {/* Enter presses a form's first button. */}
        <button
          type="submit"
          name="intent"
          value="sell"
          class="visually-hidden"
          tabindex={-1}
          aria-hidden="true"
        />
        <div class="stack">
          <SalePrices texts={figures.texts} {...{ groups, focused, typed, errors }} />
          <SaleExtras
            {...props.offered}
            {...{ typed, errors }}
            several={items.length > 1 || !!items[0].nights}
          />
          <SalePayment
            {...{ events, takesLinks, typed, errors }}
            caller={props.caller}
            cashNote={figures.texts.cashNote}
            giftCardNote={figures.texts.giftCardNote}
            autofocus={faults.length === 0
              ? onlyOnePrice && !finding
              : faults.every((name) => name === "cashReceived")}
          />
        </div>
        <div class={items.length > 2 ? "stack" : "stack sticky"}>
          <section class="card stack" aria-label={t("Total")}>
            <SaleTotal
              figures={figures}
              updateLabel={t("Update total")}
              failedText={t("The total could not be updated, and may be out of date.")}
            />
            <div class="actions">
              <button type="submit" class="button primary large" name="intent" value="sell">
                <span class="unless-booking">{t("Complete sale")}</span>
                <span class="if-booking">{t("Book the seats")}</span>
              </button>
              <button type="submit" class="button quiet" name="intent" value="release">
                {t("Cancel sale")}
              </button>
            </div>
          </section>
          <SaleSeats {...{ items, seatsHref }} />
        </div>
      </form>
    </>
  );
}
