import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { DEAD_LETTERS_LISTED, type DeadLetter, isDiscardable } from "@/lib/system/dead_letters.ts";
import { jobKindTitle } from "@/lib/system/job_kinds.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";

export function DeadLetters({ deadLetters }: { deadLetters: DeadLetter[] }): JSX.Element {
  const t = useWords();
  return (
    <section class="stack">
      <h2>{t("Dead letters")}</h2>
      <p class="muted">
        {deadLetters.length === 0
          ? t("None. A job that fails for good stays here until you deal with it.")
          : t("These jobs failed for good. Put the cause right, then retry them.")}
        {deadLetters.length === DEAD_LETTERS_LISTED &&
          ` ${t("The latest {count} are shown.", { count: DEAD_LETTERS_LISTED })}`}
      </p>
      {deadLetters.length > 0 && (
        <ul class="card divided">
          {deadLetters.map(({ id, kind, about, reference, endpointId, error, attempts, failedAt }) => (
            <li key={id} class="stack-small">
              <p>
                <strong>{t.show(jobKindTitle(kind))}</strong> {t.show(about)}{" "}
                {reference && <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>}
                {endpointId && (
                  <a href={`/admin/webhooks/${endpointId}`}>{t("to webhook {id}", { id: endpointId })}</a>
                )}
              </p>
              {error && (
                <p>
                  <code>{error}</code>
                </p>
              )}
              <p class="small muted">
                <Rich
                  text={msg("{attempts, plural, one {# attempt} other {# attempts}}, the last <ago></ago>", {
                    attempts,
                  })}
                  tags={{ ago: () => <Ago at={failedAt} /> }}
                />
              </p>
              <div class="actions">
                <ActionButton fields={{ intent: "retry", queue: kind, id }}>{t("Retry")}</ActionButton>
                {isDiscardable(kind) && (
                  <ActionButton class="small quiet" fields={{ intent: "discard", queue: kind, id }}>
                    {t("Discard")}
                  </ActionButton>
                )}
              </div>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
