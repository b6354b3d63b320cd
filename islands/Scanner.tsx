import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import { AnswerPanel } from "@/browser/scanner/AnswerPanel.tsx";
import { type Answer, answerFor, neutral } from "@/browser/scanner/answers.ts";
import { Camera } from "@/browser/scanner/Camera.tsx";
import type { Admission } from "@/browser/scanner/door.ts";
import { Count, Warnings } from "@/browser/scanner/DoorStatus.tsx";
import { Entry } from "@/browser/scanner/Entry.tsx";
import { Found, Latest } from "@/browser/scanner/GuestLists.tsx";
import type { Presented } from "@/browser/scanner/offline_check.ts";
import { useDoor } from "@/browser/scanner/use_door.ts";
import type { Matches } from "@/lib/door/guests.ts";
import { msg } from "@/lib/i18n/message.ts";

interface ScannerProps {
  /** The door's own page. Its `list`, `scans`, `backlog` and `guests` are below it. */
  url: string;
  eventId: number;
  timeZone: string;
}

const LATEST_SHOWN = 5;

export default withWords(Scanner);

function Scanner({ url, eventId, timeZone }: ScannerProps): JSX.Element {
  const t = useWords();
  const { door, ready, saved } = useDoor(url, eventId);
  const [answer, setAnswer] = useState<Answer>(() =>
    neutral(msg("Ready"), msg("Scan a ticket, or find a guest by name."))
  );
  const [found, setFound] = useState<{ query: string; matches: Matches } | null>(null);
  const [admissions, setAdmissions] = useState<Admission[]>([]);
  const turn = useRef(Promise.resolve());
  const clock = (atMs: number): string => t.time(new Date(atMs), timeZone, "time");

  /** One thing at a time, so that answers come in the order of the guests. */
  const inTurn = (act: () => Promise<void>): void => {
    turn.current = turn.current.then(act).catch(() => setAnswer(answerFor({ kind: "unchecked" })));
  };

  /** A party is checked in one by one from the same list, so it stays, brought up to date. */
  const findAgain = async (): Promise<void> => {
    const matches = found && door.connection.value === "online" && await door.find(found.query);
    if (matches) setFound({ query: found.query, matches });
  };

  const check = (shown: Presented): void =>
    inTurn(async () => {
      setAnswer(neutral(msg("Checking…")));
      if ("code" in shown) setFound(null);
      const outcome = await door.check(shown);
      setAnswer(answerFor(outcome));
      if (outcome.kind === "admitted") {
        setAdmissions((latest) => [outcome.admission, ...latest].slice(0, LATEST_SHOWN));
      }
      if ("ticketId" in shown) await findAgain();
    });

  const find = (query: string): void =>
    inTurn(async () => {
      setAnswer(neutral(msg("Searching…")));
      const matches = await door.find(query);
      setFound(matches?.items.length ? { query, matches } : null);
      setAnswer(searchAnswer(query, matches));
    });

  const undo = (ticketId: string, scanId: string | null): void =>
    inTurn(async () => {
      const sent = door.undo(ticketId, scanId);
      setAdmissions((latest) => latest.filter((admission) => admission.ticketId !== ticketId));
      setAnswer(neutral(msg("Undone"), msg("The ticket can be scanned again.")));
      if (found && door.connection.value === "online") await sent.then(findAgain);
    });

  return (
    <div class="halves">
      <div class="stack">
        <Count door={door} />
        <AnswerPanel answer={answer} />
        {ready && <Camera onCode={(code) => check({ code })} />}
        <Entry ready={ready} onCode={(code, pressed) => check({ code, pressed })} onName={find} />
      </div>
      <div id="door-news" class="stack">
        {found && (
          <Found
            key={found.query}
            matches={found.matches}
            onAdmit={({ ticketId }) => check({ ticketId })}
            onUndo={undo}
          />
        )}
        <Warnings door={door} clock={clock} />
        <Latest admissions={admissions} clock={clock} onUndo={undo} />
        {saved && door.list.value && (
          <p class="hint">{t("This device is ready to go on without a network.")}</p>
        )}
      </div>
    </div>
  );
}

function searchAnswer(query: string, matches: Matches | null): Answer {
  if (!matches) {
    return {
      tone: "warning",
      headline: msg("No network"),
      lines: [msg("Names can be searched only online. Scan the code.")],
    };
  }
  const { items: { length }, more } = matches;
  const headline = more ? msg("{count}+ found", { count: length }) : msg("{count} found", { count: length });
  if (length > 0) return neutral(headline, msg("Choose the guest from the list."));
  return {
    tone: "danger",
    headline: msg("Not found"),
    lines: [msg("No ticket for this event goes by “{query}”.", { query })],
  };
}
