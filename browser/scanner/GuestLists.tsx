import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import type { Match, Matches } from "@/lib/door/guests.ts";
import { msg } from "@/lib/i18n/message.ts";
import { describePassers } from "./answers.ts";
import { Act, Row } from "./GuestRow.tsx";
import type { Admission } from "./outcome.ts";
import { type GuestActs, mayPass, Party } from "./Party.tsx";

interface FoundProps {
  matches: Matches;
  acts: GuestActs;
  onMore: () => void;
}

export function Found({ matches: { items, more, total }, acts, onMore }: FoundProps): JSX.Element {
  const t = useWords();
  const heading = useRef<HTMLDivElement>(null);
  // On a phone the list starts below the camera.
  useEffect(() => {
    heading.current?.scrollIntoView({ block: "nearest" });
  }, []);
  const shown = t("Showing {shown, number} of {total, number} tickets.", { shown: items.length, total });
  return (
    <section class="card stack-small" aria-labelledby="found">
      <div ref={heading} class="found-head">
        <h2 id="found">{t("Guests found")}</h2>
        {more && <p class="hint">{shown} {t("Type more of the name, or show more below.")}</p>}
      </div>
      <ul class="divided">
        {partiesOf(items).map(([key, members]) => <Party key={key} members={members} acts={acts} />)}
      </ul>
      {more && (
        <div class="spread">
          <p class="hint">{shown}</p>
          <button type="button" class="button" onClick={onMore}>{t("Show more")}</button>
        </div>
      )}
    </section>
  );
}

/** The party of the ticket that was just scanned, while any of it has yet to pass. */
export function Companions({ members, acts }: { members: Match[]; acts: GuestActs }): JSX.Element | null {
  const t = useWords();
  if (!members.some((member) => mayPass(member, acts.direction))) return null;
  return (
    <section class="card" aria-label={t("This ticket's group")}>
      <ul class="plain-list">
        <Party key={members[0].party} members={members} acts={acts} scanned />
      </ul>
    </section>
  );
}

interface LatestProps {
  admissions: Admission[];
  clock: (atMs: number) => string;
  onUndo: (admission: Admission) => void;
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
        {admissions.map((admission) => {
          const { scanId, passers, atMs, direction } = admission;
          const who = passers[0].guest ? describePassers(passers) : [msg("Scanned offline")];
          const lines = [
            ...who,
            direction === "in" ? clock(atMs) : msg("Out at {time}", { time: clock(atMs) }),
          ];
          return (
            <Row key={scanId} lines={lines}>
              <Act verb={t("Undo")} lines={lines} act={() => onUndo(admission)} />
            </Row>
          );
        })}
      </ul>
    </section>
  );
}

/** A party's void tickets are listed apart from the rest. */
function partiesOf(matches: Match[]): [key: string, members: Match[]][] {
  const parties = new Map<string, Match[]>();
  for (const match of matches) {
    const key = `${match.party} ${match.status === "void"}`;
    if (!parties.has(key)) parties.set(key, []);
    parties.get(key)!.push(match);
  }
  return [...parties];
}
