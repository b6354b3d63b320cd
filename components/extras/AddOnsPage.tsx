import type { JSX } from "preact";
import { Done } from "@/components/events_admin/Done.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Show } from "@/lib/events/show.ts";
import type { AddOn, Taken } from "@/lib/extras/add_on.ts";
import type { AddOnScope } from "@/lib/extras/edit_add_ons.ts";
import { msg } from "@/lib/i18n/message.ts";
import { AddOnForm, type Posted } from "./AddOnForm.tsx";

interface AddOnsPageProps {
  url: URL;
  scope: AddOnScope;
  /** For an event, its show's too. */
  addOns: AddOn[];
  form: Posted;
  /** Both are missing on a show's page, and `show` for staff who cannot change it. */
  event?: Event;
  show?: Show;
  taken: Taken[];
}

const DONE = {
  create: msg("The add-on is saved."),
  change: msg("The add-on is saved."),
  delete: msg("The add-on is deleted."),
};

export function AddOnsPage(props: AddOnsPageProps): JSX.Element {
  const t = useWords();
  const { url, scope, addOns, form, event, show } = props;
  return (
    <>
      {!form.refusal && <Done url={url} messages={DONE} />}
      <FormNotice refusal={form.refusal} />
      <div class="halves">
        <section class="stack" aria-labelledby="add-ons-title">
          <div class="spread">
            <h2 id="add-ons-title">{t("Add-ons")}</h2>
            {event && addOns.length > 0 && (
              <a class="button small" href={`/admin/door/${event.slug}/lists/add-ons`}>
                {t("List for the night")}
              </a>
            )}
          </div>
          {addOns.length === 0 && (
            <EmptyState title={t("No add-ons yet")}>
              {t("Offer a programme, an interval drink or parking. Buyers choose them at the checkout.")}
            </EmptyState>
          )}
          {addOns.map((addOn) => <AddOnCard key={addOn.id} {...props} addOn={addOn} />)}
        </section>
        <section class="card stack" aria-labelledby="new-add-on-title">
          <h2 id="new-add-on-title">{t("New add-on")}</h2>
          <p class="muted">
            {event
              ? t("For this date alone.")
              : t("For every date of this show, also those that you add later.")}{" "}
            {show && show.dateCount > 1 && (
              <a href={`/admin/shows/${show.slug}/add-ons`}>{t("Offer one on every date instead")}</a>
            )}
          </p>
          <AddOnForm scope={scope} posted={form.values.intent === "create" ? form : undefined} />
        </section>
      </div>
    </>
  );
}

function AddOnCard(
  { addOn, scope, form, event, show, taken }: AddOnsPageProps & { addOn: AddOn },
): JSX.Element {
  const t = useWords();
  const { id, name, description, amount, currency, taxPercent, stock } = addOn;
  const isOwn = addOn.eventId === scope.eventId;
  const sold = taken.find(({ addOnId }) => addOnId === id)?.count ?? 0;
  const posted = form.values.id === String(id) ? form : undefined;
  const facts = [
    taxPercent === null
      ? t("Taxed as the tickets")
      : t("Includes {percent}% tax", { percent: t.number(taxPercent) }),
    event
      ? stock === null
        ? t("{sold, number} sold", { sold })
        : t("{sold, number} of {stock, number} sold", { sold, stock })
      : stock !== null && t("{stock, number} for each date", { stock }),
  ];
  return (
    <article class="card stack-small" aria-label={name}>
      <div class="spread">
        <h3>{name} · {t.money(amount, currency)}</h3>
        <span class="cluster">
          {!isOwn && <Badge tone="info">{t("Every date")}</Badge>}
          {!addOn.onSale && <Badge tone="neutral">{t("Off sale")}</Badge>}
          {event && stock !== null && sold >= stock && <Badge tone="warning">{t("Sold out")}</Badge>}
        </span>
      </div>
      {description && <p>{description}</p>}
      <p class="muted small">{facts.filter(Boolean).join(" · ")}</p>
      {currency !== scope.currency && (
        <p class="error">
          {t("Its price is in {currency}, so dates that are sold in another currency do not offer it.", {
            currency,
          })}
        </p>
      )}
      {!isOwn && show && <a href={`/admin/shows/${show.slug}/add-ons`}>{t("Change it for the show")}</a>}
      {isOwn && (
        <details class="disclosure" open={!!posted}>
          <summary>{t("Change {name}", { name })}</summary>
          <AddOnForm {...{ scope, addOn, posted }} />
        </details>
      )}
    </article>
  );
}
