import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useWords, withWords } from "@/components/i18n/words.tsx";
import { AnswerPanel } from "@/browser/scanner/AnswerPanel.tsx";
import { type Answer, answerFor, neutral } from "@/browser/scanner/answers.ts";
import { Camera } from "@/browser/scanner/Camera.tsx";
import { DirectionSwitch } from "@/browser/scanner/DirectionSwitch.tsx";
import { Count, Warnings } from "@/browser/scanner/DoorStatus.tsx";
import { Entry } from "@/browser/scanner/Entry.tsx";
import { Companions, Found, Latest } from "@/browser/scanner/GuestLists.tsx";
import type { Presented } from "@/browser/scanner/offline_check.ts";
import type { Admission, Outcome, Passer } from "@/browser/scanner/outcome.ts";
import type { GuestActs } from "@/browser/scanner/Party.tsx";
import { useDoor } from "@/browser/scanner/use_door.ts";
import { useListed } from "@/browser/scanner/use_listed.ts";
import type { Match, Matches } from "@/lib/door/guests.ts";
import { type Direction, NOT_ARRIVED } from "@/lib/door/rules.ts";
import { msg } from "@/lib/i18n/message.ts";

interface ScannerProps {
  /** The door's own page. Its `list`, `scans`, `groups`, `backlog` and `guests` are below it. */
  url: string;
  eventId: number;
  timeZone: string;
}

const LATEST_SHOWN = 5;
const READY = neutral(msg("Ready"), msg("Scan a ticket, or find a guest by name."));

export default withWords(Scanner);

function Scanner({ url, eventId, timeZone }: ScannerProps): JSX.Element {
  const t = useWords();
  const { door, ready, saved } = useDoor(url, eventId);
  const [answer, setAnswer] = useState(READY);
  const { listed, show, refresh } = useListed(door);
  const [admissions, setAdmissions] = useState<Admission[]>([]);
  const chosen = useSignal<Direction>("in");
  const turn = useRef(Promise.resolve());
  const clock = (atMs: number): string => t.time(new Date(atMs), timeZone, "time");
  const direction = (): Direction => door.list.value?.gate.allowReentry ? chosen.value : "in";

  /** One thing at a time, so that answers come in the order of the guests. */
  const inTurn = (act: () => Promise<void> | void): void => {
    turn.current = turn.current.then(act).catch(() => setAnswer(answerFor({ kind: "unchecked" })));
  };

  const tell = (outcome: Outcome): void => {
    setAnswer(answerFor(outcome));
    if (outcome.kind === "admitted") {
      setAdmissions((latest) => [outcome.admission, ...latest].slice(0, LATEST_SHOWN));
    }
  };

  const check = (shown: Presented, way = direction()): void =>
    inTurn(async () => {
      setAnswer(neutral(msg("Checking…")));
      if ("code" in shown) show(null);
      const { party, ...outcome } = await door.check(shown, way);
      tell(outcome);
      if ("ticketId" in shown) await refresh();
      else if (party?.length) show({ party });
    });

  const checkGroup = (members: Match[], way = direction()): void =>
    inTurn(async () => {
      setAnswer(neutral(msg("Checking…")));
      const outcome = await door.checkGroup(members, way);
      tell(outcome);
      if (outcome.kind === "admitted" && outcome.offline) show(null);
      await refresh();
    });

  const find = (query: string): void =>
    inTurn(async () => {
      setAnswer(neutral(msg("Searching…")));
      const matches = await door.find(query);
      show(matches?.items.length ? { query, pages: 1, matches } : null);
      // It may be an old barcode that this device does not know: a newer one, or another night's.
      if (!matches?.items.length && door.list.value?.barcodes && /^\S*\d\S*$/.test(query)) {
        const outcome = await door.check({ code: query }, direction());
        if (outcome.kind !== "refused" || outcome.objection.reason !== "not_a_ticket") return tell(outcome);
      }
      setAnswer(searchAnswer(query, matches));
    });

  /** Without a scan, it takes back all that the ticket has done. */
  const undo = (passers: Passer[], scanId: string | null): void =>
    inTurn(async () => {
      const sent = door.undo(passers, scanId);
      const undone = new Set(passers.map(({ ticketId }) => ticketId));
      setAdmissions((latest) =>
        latest.map((one) =>
          scanId && one.scanId !== scanId
            ? one
            : { ...one, passers: one.passers.filter(({ ticketId }) => !undone.has(ticketId)) }
        ).filter((one) => one.passers.length > 0)
      );
      const count = passers.length;
      const again = msg("{count, plural, one {The ticket} other {The # tickets}} can be scanned again.", {
        count,
      });
      setAnswer(neutral(msg("Undone"), again));
      if (listed && door.connection.value === "online") await sent.then(() => refresh());
    });

  const turnTo = (way: Direction): void => {
    chosen.value = way;
    setAnswer(way === "in" ? READY : neutral(msg("Going out"), msg("Scan the tickets of those who leave.")));
  };

  const acts: GuestActs = {
    direction: direction(),
    onPass: ({ ticketId }) => check({ ticketId }),
    onPassGroup: (members) => checkGroup(members),
    onUndo: (guest) => undo([{ ticketId: guest.ticketId, guest, before: NOT_ARRIVED }], guest.scanId),
  };

  return (
    <div class="halves">
      <div class="stack">
        <Count door={door} />
        {door.list.value?.gate.allowReentry && <DirectionSwitch direction={direction()} onChange={turnTo} />}
        <AnswerPanel answer={answer} onLetBackIn={(passer) => inTurn(() => tell(door.letBackIn(passer)))} />
        {listed && "party" in listed && <Companions members={listed.party} acts={acts} />}
        {ready && <Camera onCode={(code) => check({ code })} />}
        <Entry
          ready={ready}
          isBarcode={(typed, pressed) => door.knowsBarcode(typed, pressed)}
          onCode={(code, pressed) => check({ code, pressed })}
          onName={find}
        />
      </div>
      <div id="door-news" class="stack">
        {listed && "query" in listed && (
          <Found
            key={listed.query}
            matches={listed.matches}
            acts={acts}
            onMore={() => inTurn(() => refresh(1))}
          />
        )}
        <Warnings door={door} clock={clock} />
        <Latest
          admissions={admissions}
          clock={clock}
          onUndo={({ passers, scanId }) => undo(passers, scanId)}
        />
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
  const advice = more
    ? msg("The first {count, number} are listed. Type more of the name, or show more.", { count: length })
    : msg("Choose the guest from the list.");
  if (length > 0) return neutral(msg("Found"), advice);
  return {
    tone: "danger",
    headline: msg("Not found"),
    lines: [msg("No ticket for this event goes by “{query}”.", { query })],
  };
}
