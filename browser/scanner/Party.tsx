import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import type { Match } from "@/lib/door/guests.ts";
import { objectionText } from "@/lib/door/objection.ts";
import { type Direction, isInside } from "@/lib/door/rules.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { describe, describeAddOns, describeDue, partyName } from "./answers.ts";
import { Act, Row } from "./GuestRow.tsx";

export interface GuestActs {
  direction: Direction;
  onPass: (match: Match) => void;
  onPassGroup: (members: Match[]) => void;
  onUndo: (match: Match) => void;
}

/** A larger party is folded, so that its button and the next party stay in sight. */
const MOST_UNFOLDED = 4;

/** Those who come together, with one button for all who are ticked. */
export function Party(
  { members, acts, scanned }: {
    members: Match[];
    acts: GuestActs;
    /** The answer to a scan is in view, and has said what is due. */
    scanned?: boolean;
  },
): JSX.Element {
  const t = useWords();
  const [absent, setAbsent] = useState<string[]>([]);
  const [first] = members;
  const [due] = describeDue(first);
  if (members.length === 1) return <Member match={first} acts={acts} />;

  const waiting = members.filter((member) => mayPass(member, acts.direction));
  const present = waiting.filter(({ ticketId }) => !absent.includes(ticketId));
  const count = present.length;
  const toggle = (id: string): void =>
    setAbsent((ids) => ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]);
  const name = partyName(first);
  const summary = first.status === "void"
    ? msg("{count, plural, one {# void ticket} other {# void tickets}}", { count: members.length })
    : msg("{inside} of {count} inside", { inside: members.filter(isInside).length, count: members.length });
  return (
    <li class="stack-small">
      <div class="guest-row">
        <span class="guest-text">
          <strong>{name}</strong>
          <span class="muted small">{first.reference} · {t(summary)}</span>
          {describeAddOns(first).map((addOns) => <span key="add-ons" class="small">{t(addOns)}</span>)}
        </span>
        {count > 0 && (
          <Act
            primary
            verb={acts.direction === "in"
              ? t("Check in {count}", { count })
              : t("Let {count} out", { count })}
            lines={[name]}
            act={() => acts.onPassGroup(present)}
          />
        )}
      </div>
      {due && !scanned && (
        <p class="notice warning">
          {t(due)} {first.status === "pending" && t("Send the group to the box office.")}
        </p>
      )}
      <details open={(!scanned && members.length <= MOST_UNFOLDED) || undefined}>
        <summary>{waiting.length > 1 ? t("Leave somebody out") : t("Show the tickets")}</summary>
        <ul class="divided">
          {members.map((match) => (
            <Member
              key={match.ticketId}
              {...{ match, acts }}
              inParty
              tick={waiting.length > 1 && mayPass(match, acts.direction) && (
                <input
                  type="checkbox"
                  checked={!absent.includes(match.ticketId)}
                  onChange={() => toggle(match.ticketId)}
                />
              )}
            />
          ))}
        </ul>
      </details>
    </li>
  );
}

function Member(
  { match, acts, inParty, tick }: {
    match: Match;
    acts: GuestActs;
    inParty?: boolean;
    tick?: JSX.Element | false;
  },
): JSX.Element {
  const t = useWords();
  const lines = describe(match);
  const notes = [noteOn(match), ...inParty ? [] : [...describeAddOns(match), ...describeDue(match)]].flatMap((
    note,
  ) => note ? [t(note)] : []);
  return (
    <Row lines={inParty ? [placeName(match), match.priceName] : lines} note={notes.join(" ")} tick={tick}>
      {mayPass(match, acts.direction)
        ? (
          <Act
            primary={!inParty}
            verb={acts.direction === "in" ? t("Check in") : t("Let out")}
            lines={lines}
            act={() => acts.onPass(match)}
          />
        )
        : acts.direction === "in" && match.objection?.reason === "already_checked_in" && (
          <Act
            verb={t("Undo")}
            lines={lines}
            act={() => acts.onUndo(match)}
          />
        )}
    </Row>
  );
}

export function mayPass({ objection }: Match, direction: Direction): boolean {
  return direction === "in" ? !objection : objection?.reason === "already_checked_in";
}

function noteOn({ objection, leftAtMs }: Match): Message | null {
  if (objection) return objectionText(objection);
  return leftAtMs === null ? null : msg("Has gone out, and may come back in.");
}
