import type { JSX } from "preact";
import { dayText } from "@/components/books/wording.ts";
import { useWords } from "@/components/i18n/words.tsx";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Consent } from "@/lib/customers/consent.ts";
import type { CustomerFile } from "@/lib/customers/customer_file.ts";
import { toLocalText } from "@/lib/platform/time.ts";
import { CONSENT_ACT_NAMES, NEWS_STATES, whereGiven } from "./wording.ts";

interface ConsentCardProps {
  file: CustomerFile;
  timeZone: string;
  /** What staff ask them, in their language. Absent for those who may not record an answer. */
  question?: string;
}

export function ConsentCard(
  { file: { news, email, consents }, timeZone, question }: ConsentCardProps,
): JSX.Element {
  const t = useWords();
  const when = ({ at, source }: Consent): string => {
    if (!at) return t("Date not known");
    // Most files give only the day.
    return source === "import"
      ? dayText(t, toLocalText(at, timeZone).slice(0, 10))
      : t.time(at, timeZone, "short");
  };
  return (
    <section class="card stack" aria-labelledby="news-title">
      <div class="spread">
        <h2 id="news-title">{t("News")}</h2>
        <Badge tone={news === "agreed" ? "success" : "neutral"}>{t(NEWS_STATES[news])}</Badge>
      </div>
      {consents.length > 0 && (
        <ul class="divided customer-facts">
          {consents.map((consent, index) => (
            <li key={index}>
              <div>
                <strong>{t(CONSENT_ACT_NAMES[consent.act])}</strong>
                <p class="muted small">
                  {when(consent)} · {t(whereGiven(consent))}
                </p>
                {consent.wording && <q class="small">{consent.wording}</q>}
              </div>
            </li>
          ))}
        </ul>
      )}
      {!email && <p class="muted">{t("News needs an email address.")}</p>}
      {question && email && news === "unasked" && <q>{question}</q>}
      {question && email && (
        <div class="actions">
          {news !== "agreed" && (
            <ActionButton fields={{ intent: "agree" }}>
              {news === "unasked" ? t("They agree to this") : t("Mail them a link to join again")}
            </ActionButton>
          )}
          {news !== "withdrawn" && (
            <ActionButton fields={{ intent: "withdraw" }}>{t("They want no news")}</ActionButton>
          )}
        </div>
      )}
    </section>
  );
}
