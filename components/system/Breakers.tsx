import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import type { BreakerState } from "@/lib/platform/outside.ts";

const STATES = {
  closed: { tone: "success", text: "Closed: calls go through" },
  open: { tone: "danger", text: "Open: calls are paused" },
  half_open: { tone: "warning", text: "Half open: the next call decides" },
} as const;

export function Breakers({ breakers }: { breakers: BreakerState[] }): JSX.Element {
  return (
    <section class="stack">
      <h2>Outside services</h2>
      <p class="muted">
        {breakers.length === 0
          ? "This server has not called a mail server, a payment provider or a webhook."
          : "A circuit breaker pauses calls to a service that keeps failing. Each server process has its own."}
      </p>
      {breakers.length > 0 && (
        <ul class="card divided">
          {breakers.map(({ service, state }) => (
            <li key={service} class="spread">
              <strong>{service}</strong>
              <Badge tone={STATES[state].tone}>{STATES[state].text}</Badge>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
