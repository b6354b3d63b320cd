import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Clock } from "@/lib/staff/seller_clock.ts";
import type { Session } from "@/lib/staff/sessions.ts";

// In order, since most browsers also claim to be the ones after them.
const BROWSERS = { Edge: /Edg/, Firefox: /Firefox|FxiOS/, Chrome: /Chrom|CriOS/, Safari: /Safari/ };
const SYSTEMS = {
  iPhone: /iPhone/,
  iPad: /iPad/,
  Android: /Android/,
  Windows: /Windows/,
  Mac: /Macintosh/,
  Linux: /Linux/,
};

interface SessionListProps {
  sessions: Session[];
  currentId: number;
  clock: Clock;
}

export function SessionList({ sessions, currentId, clock }: SessionListProps): JSX.Element {
  return (
    <section class="card stack">
      <h2>Where you are signed in</h2>
      <ul class="divided">
        {sessions.map(({ id, client, userAgent, createdAt, seenAt }) => (
          <li key={id} class="spread">
            <div>
              <p>
                <strong>{describeBrowser(userAgent)}</strong> at {client}
              </p>
              <p class="muted small">
                Signed in {clock.format(createdAt)}. Last used {clock.format(seenAt)}.
              </p>
            </div>
            {id === currentId ? <Badge tone="accent">This browser</Badge> : (
              <form method="post">
                <input type="hidden" name="session" value={id} />
                <button type="submit" name="intent" value="revoke" class="button small">End session</button>
              </form>
            )}
          </li>
        ))}
      </ul>
      {sessions.length > 1 && (
        <form method="post">
          <button type="submit" name="intent" value="revoke-others" class="button">
            End all other sessions
          </button>
        </form>
      )}
    </section>
  );
}

function describeBrowser(userAgent: string): string {
  const found = [BROWSERS, SYSTEMS].map((names) =>
    Object.entries(names).find(([, sign]) => sign.test(userAgent))?.[0]
  );
  return found.filter(Boolean).join(" on ") || "Unknown browser";
}
