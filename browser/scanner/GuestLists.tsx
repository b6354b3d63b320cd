import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import type { Match, Matches } from "@/lib/door/guests.ts";
import { objectionText } from "@/lib/door/objection.ts";
import { msg, type Value } from "@/lib/i18n/message.ts";
import { describe } from "./answers.ts";
import type { Admission } from "./door.ts";

type Undo = (ticketId: string, scanId: string | null) => void;

interface FoundProps {
  matches: Matches;
  onAdmit: (match: Match) => void;
  onUndo: Undo;
}

export function Found({ matches: { items, more }, onAdmit, onUndo }: FoundProps): JSX.Element {
  const t = useWords();
  const section = useRef<HTMLElement>(null);
  // On a phone the list starts below the camera.
  useEffect(() => {
    section.current?.scrollIntoView({ block: "nearest" });
  }, []);
  return (
    <section ref={section} class="card stack-small" aria-labelledby="found">
      <h2 id="found">{t("Guests found")}</h2>
      <ul class="divided">
        {items.map((match) => (
          <Row
            key={match.ticketId}
            lines={describe(match)}
            note={match.objection && objectionText(match.objection)}
          >
            {!match.objection && (
              <Act
                primary
                verb={t("Check in")}
                lines={describe(match)}
                act={() => onAdmit(match)}
              />
            )}
            {match.objection?.reason === "already_checked_in" && (
              <Act
                verb={t("Undo")}
                lines={describe(match)}
                act={() => onUndo(match.ticketId, match.scanId)}
              />
            )}
          </Row>
        ))}
      </ul>
      {more && <p class="hint">{t("More guests match. Type more of the name.")}</p>}
    </section>
  );
}

interface LatestProps {
  admissions: Admission[];
  clock: (atMs: number) => string;
  onUndo: Undo;
}

export function Latest({ admissions, clock, onUndo }: LatestProps): JSX.Element {
  const t = useWords();
  return (
    <section class="card stack-small" aria-labelledby="latest">
      <h2 id="latest">{t("Latest at this door")}</h2>
      {admissions.length === 0 && (
        <p class="muted">{t("Those whom you check in appear here, so that you can undo a mistake.")}</p>
      )}
      <ul class="divided">
        {admissions.map(({ scanId, ticketId, atMs, guest }) => {
          const lines = [...(guest ? describe(guest) : [msg("Scanned offline")]), clock(atMs)];
          return (
            <Row key={scanId} lines={lines}>
              <Act verb={t("Undo")} lines={lines} act={() => onUndo(ticketId, scanId)} />
            </Row>
          );
        })}
      </ul>
    </section>
  );
}

function Row(
  { lines: [first, ...rest], note, children }: {
    lines: Value[];
    note?: Value | null;
    children: ComponentChildren;
  },
): JSX.Element {
  const t = useWords();
  return (
    <li class="spread">
      <div>
        <strong>{first && t.show(first)}</strong>
        <p class="muted small">{rest.map(t.show).join(" · ")}</p>
        {note && <p class="small">{t.show(note)}</p>}
      </div>
      {children}
    </li>
  );
}

function Act(
  { verb, lines, act, primary }: { verb: string; lines: Value[]; act: () => void; primary?: boolean },
): JSX.Element {
  const t = useWords();
  return (
    <button
      type="button"
      class={primary ? "button primary" : "button"}
      aria-label={`${verb}: ${lines.map(t.show).join(", ")}`}
      onClick={act}
    >
      {verb}
    </button>
  );
}
