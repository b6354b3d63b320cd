import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { msg, time, type Value } from "@/lib/i18n/message.ts";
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
  timeZone: string;
}

export function SessionList({ sessions, currentId, timeZone }: SessionListProps): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack">
      <h2>{t("Where you are signed in")}</h2>
      <ul class="divided">
        {sessions.map(({ id, client, userAgent, createdAt, seenAt }) => (
          <li key={id} class="spread">
            <div>
              <p>
                <Rich
                  text={msg("<b>{browser}</b> at {client}", { browser: describeBrowser(userAgent), client })}
                  tags={{ b: (text) => <strong>{text}</strong> }}
                />
              </p>
              <p class="muted small">
                {t("Signed in {signedIn}. Last used {lastUsed}.", {
                  signedIn: time(createdAt, timeZone, "short"),
                  lastUsed: time(seenAt, timeZone, "short"),
                })}
              </p>
            </div>
            {id === currentId ? <Badge tone="accent">{t("This browser")}</Badge> : (
              <form method="post">
                <input type="hidden" name="session" value={id} />
                <button type="submit" name="intent" value="revoke" class="button small">
                  {t("End session")}
                </button>
              </form>
            )}
          </li>
        ))}
      </ul>
      {sessions.length > 1 && (
        <form method="post">
          <button type="submit" name="intent" value="revoke-others" class="button">
            {t("End all other sessions")}
          </button>
        </form>
      )}
    </section>
  );
}

function describeBrowser(userAgent: string): Value {
  const [browser, system] = [BROWSERS, SYSTEMS].map((names) =>
    Object.entries(names).find(([, sign]) => sign.test(userAgent))?.[0]
  );
  if (browser && system) return msg("{browser} on {system}", { browser, system });
  return browser ?? system ?? msg("Unknown browser");
}
