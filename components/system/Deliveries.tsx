import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import { type Delivery, DELIVERY_LOG_DAYS } from "@/lib/webhooks/deliveries.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";

const STATUSES = {
  pending: { tone: "info", text: "On its way" },
  delivered: { tone: "success", text: "Delivered" },
  failed: { tone: "danger", text: "Failed" },
} as const;

export function Deliveries({ deliveries }: { deliveries: Delivery[] }): JSX.Element {
  if (deliveries.length === 0) {
    return <p class="muted">Nothing was sent in the last {DELIVERY_LOG_DAYS} days. Send a test to try it.</p>;
  }
  return (
    <ul class="card divided">
      {deliveries.map(({ id, messageId, payload, status, attempts, answerStatus, answer, createdAt }) => (
        <li key={id} class="stack-small">
          <div class="spread">
            <p class="cluster">
              <strong>{payload.type}</strong>
              <Badge tone={STATUSES[status].tone}>{STATUSES[status].text}</Badge>
              <span class="small muted">
                <Ago at={createdAt} />
              </span>
            </p>
            {status !== "pending" && (
              <ActionButton fields={{ intent: "again", delivery: id }}>Send again</ActionButton>
            )}
          </div>
          {attempts > 0 && (
            <p class="small">
              Attempt {attempts}: {answerStatus && `answered ${answerStatus}.`} {answer}
            </p>
          )}
          <details class="disclosure">
            <summary>Payload</summary>
            <pre tabIndex={0}>{`webhook-id: ${messageId}\n\n${JSON.stringify(payload, null, 2)}`}</pre>
          </details>
        </li>
      ))}
    </ul>
  );
}
