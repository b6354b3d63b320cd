import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { type Delivery, DELIVERY_LOG_DAYS, deliveryAnswer } from "@/lib/webhooks/deliveries.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";

const STATUSES = {
  pending: { tone: "info", text: msg("On its way") },
  delivered: { tone: "success", text: msg("Delivered") },
  failed: { tone: "danger", text: msg("Failed") },
} as const;

export function Deliveries({ deliveries }: { deliveries: Delivery[] }): JSX.Element {
  const t = useWords();
  if (deliveries.length === 0) {
    return (
      <p class="muted">
        {t("Nothing was sent in the last {days} days. Send a test to try it.", { days: DELIVERY_LOG_DAYS })}
      </p>
    );
  }
  return (
    <ul class="card divided">
      {deliveries.map(({ id, messageId, payload, status, attempts, answerStatus, createdAt, ...outcome }) => (
        <li key={id} class="stack-small">
          <div class="spread">
            <p class="cluster">
              <strong>
                <code>{payload.type}</code>
              </strong>
              <Badge tone={STATUSES[status].tone}>{t(STATUSES[status].text)}</Badge>
              <span class="small muted">
                <Ago at={createdAt} />
              </span>
            </p>
            {status !== "pending" && (
              <ActionButton fields={{ intent: "again", delivery: id }}>{t("Send again")}</ActionButton>
            )}
          </div>
          {attempts > 0 && (
            <p class="small">
              {t(describeAttempt(attempts, answerStatus, deliveryAnswer(outcome)))}
            </p>
          )}
          <details class="disclosure">
            <summary>{t("Payload")}</summary>
            <pre
              tabIndex={0}
            ><code>{`webhook-id: ${messageId}\n\n${JSON.stringify(payload, null, 2)}`}</code></pre>
          </details>
        </li>
      ))}
    </ul>
  );
}

function describeAttempt(attempts: number, status: number | null, answer: Message): Message {
  return status
    ? msg("Attempt {attempts}: answered {status}. {answer}", { attempts, status, answer })
    : msg("Attempt {attempts}: {answer}", { attempts, answer });
}
