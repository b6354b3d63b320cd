import type { JSX } from "preact";
import { DEAD_LETTERS_LISTED, type DeadLetter, isDiscardable } from "@/lib/system/dead_letters.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";
import { queueTitle } from "./Queues.tsx";

export function DeadLetters({ letters }: { letters: DeadLetter[] }): JSX.Element {
  return (
    <section class="stack">
      <h2>Dead letters</h2>
      <p class="muted">
        {letters.length === 0
          ? "None. A job that fails for good stays here until you deal with it."
          : "These jobs failed for good. Put the cause right, then retry them."}
        {letters.length === DEAD_LETTERS_LISTED && ` The latest ${DEAD_LETTERS_LISTED} are shown.`}
      </p>
      {letters.length > 0 && (
        <ul class="card divided">
          {letters.map(({ id, queue, about, reference, endpointId, error, attempts, failedAt }) => (
            <li key={id} class="stack-small">
              <p>
                <strong>{queueTitle(queue)}</strong> {about}{" "}
                {reference && <a class="nowrap" href={`/admin/orders/${reference}`}>{reference}</a>}
                {endpointId && <a href={`/admin/webhooks/${endpointId}`}>to webhook {endpointId}</a>}
              </p>
              <p>{error}</p>
              <p class="small muted">
                {attempts === 1 ? "1 attempt" : `${attempts} attempts`}, the last <Ago at={failedAt} />
              </p>
              <div class="actions">
                <ActionButton fields={{ intent: "retry", queue, id }}>Retry</ActionButton>
                {isDiscardable(queue) && (
                  <ActionButton class="small quiet" fields={{ intent: "discard", queue, id }}>
                    Discard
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
