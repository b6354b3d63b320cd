import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { msg, type Value } from "@/lib/i18n/message.ts";
import type { BreakerState } from "@/lib/platform/outside.ts";

const STATES = {
  closed: { tone: "success", text: msg("Closed: calls go through") },
  open: { tone: "danger", text: msg("Open: calls are paused") },
  half_open: { tone: "warning", text: msg("Half open: the next call decides") },
} as const;

export function Breakers({ breakers }: { breakers: BreakerState[] }): JSX.Element {
  const t = useWords();
  return (
    <section class="stack">
      <h2>{t("Outside services")}</h2>
      <p class="muted">
        {breakers.length === 0
          ? t("This server has not called a mail server, a payment provider or a webhook.")
          : t(
            "A circuit breaker pauses calls to a service that keeps failing. Each server process has its own.",
          )}
      </p>
      {breakers.length > 0 && (
        <ul class="card divided">
          {breakers.map(({ service, state }) => (
            <li key={service} class="spread">
              <strong>{t.show(serviceName(service))}</strong>
              <Badge tone={STATES[state].tone}>{t(STATES[state].text)}</Badge>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

/** A breaker goes by its name in the log. A provider's own name needs no translation. */
function serviceName(service: string): Value {
  const [, id, host] = /^Webhook (\d+) \((.*)\)$/.exec(service) ?? [];
  if (id) return msg("Webhook {id} ({host})", { id, host });
  return service === "Mail" ? msg("Mail") : service;
}
