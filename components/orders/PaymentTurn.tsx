import { Notice } from "@/components/ui/Notice.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import type { PlaceInTurn } from "@/lib/checkout/start_payment.ts";
import type { Order } from "@/lib/orders/order.ts";

/** For a buyer whose page to pay on is not ready yet. */
export function PaymentTurn(
  { order, place: { ahead, seconds } }: { order: Order; place: PlaceInTurn },
): JSX.Element {
  const t = useWords();
  return (
    <div class="narrow stack">
      <PageHead
        title={t("Waiting for your turn to pay")}
        lead={t("Order {reference}", { reference: order.reference })}
      />
      <section class="card stack" aria-labelledby="turn-title">
        <h2 id="turn-title">
          {t(
            "{ahead, plural, =0 {You are next} one {# buyer is ahead of you} other {# buyers are ahead of you}}",
            { ahead },
          )}
        </h2>
        <p>
          {seconds < 60 ? t("That should take less than a minute.") : t(
            "{minutes, plural, one {That should take about a minute.} other {That should take about # minutes.}}",
            { minutes: Math.round(seconds / 60) },
          )}
        </p>
        <p>
          {t("Your seats are kept while you wait, and your time to pay starts only when it is your turn.")}
        </p>
        <p class="muted">{t("This page moves on by itself. Reloading it does not lose your turn.")}</p>
        <form method="post" class="actions">
          <button type="submit" name="intent" value="cancel" class="button">
            {t("Cancel and choose again")}
          </button>
        </form>
      </section>
    </div>
  );
}

/** For a browser that does not follow the Refresh header. */
export function PaymentReady({ url }: { url: string }): JSX.Element {
  const t = useWords();
  return (
    <div class="narrow stack">
      <PageHead title={t("It is your turn to pay")} />
      <p>
        <a class="button primary large wide" href={url}>{t("Continue to payment")}</a>
      </p>
    </div>
  );
}

export function PaymentNotStarted({ why }: { why: Message }): JSX.Element {
  const t = useWords();
  return (
    <form method="post" class="narrow stack">
      <PageHead title={t("The payment could not be started")} />
      <Notice tone="danger">{t(why)}</Notice>
      <p>
        <button type="submit" name="intent" value="cancel" class="button primary">
          {t("Back to checkout")}
        </button>
      </p>
    </form>
  );
}
