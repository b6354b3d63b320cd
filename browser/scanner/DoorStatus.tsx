import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { describe } from "./answers.ts";
import { type Connection, type Door, refusalKey } from "./door.ts";
import { countListed, countSince } from "./offline_check.ts";

interface StatusProps {
  door: Door;
  clock: (atMs: number) => string;
}

const CONNECTIONS: Record<Connection, [label: Message, tone: Tone]> = {
  connecting: [msg("Connecting"), "neutral"],
  online: [msg("Online"), "success"],
  offline: [msg("Offline"), "warning"],
  signed_out: [msg("Signed out"), "danger"],
};

export function Count({ door }: { door: Door }): JSX.Element {
  const t = useWords();
  const [list, lines] = [door.list.value, door.lines.value];
  const listed = useMemo(() => list && countListed(list), [list]);
  const since = list && countSince(list, lines);
  const admitted = listed && since ? listed.admitted + since.admitted : 0;
  const inside = listed && since ? listed.inside + since.inside : 0;
  const waiting = lines.filter((line) => line.settledAtMs === null).length;
  const conflicts = door.refusals.value.length;
  const [label, tone] = CONNECTIONS[door.connection.value];
  return (
    <div class="spread">
      <p id="door-count">
        <Rich
          text={msg("<big>{admitted}</big> of {total} checked in", {
            admitted: list ? t.number(admitted) : "–",
            total: list ? t.number(Math.max(list.validCount, admitted)) : "–",
          })}
          tags={{ big: (text) => <span class="big-number">{text}</span> }}
        />
      </p>
      <p aria-live="polite">
        {conflicts > 0 && (
          <a href="#door-news">
            <Badge tone="danger">
              {t("{conflicts, plural, one {# conflict} other {# conflicts}}", { conflicts })}
            </Badge>
          </a>
        )}{" "}
        <Badge tone={tone}>
          {waiting > 0 ? t("{connection} · {waiting} to send", { connection: label, waiting }) : t(label)}
        </Badge>
      </p>
      {(list?.gate.allowReentry || inside < admitted) && (
        <p id="door-inside">
          <Rich
            text={msg("<big>{inside}</big> inside, {outside} out", {
              inside: t.number(inside),
              outside: t.number(admitted - inside),
            })}
            tags={{ big: (text) => <strong>{text}</strong> }}
          />
        </p>
      )}
    </div>
  );
}

/** What the person at the door must know about the connection, and what came of the time without it. */
export function Warnings({ door, clock }: StatusProps): JSX.Element {
  const t = useWords();
  const [connection, list, refusals] = [door.connection.value, door.list.value, door.refusals.value];
  return (
    <>
      {refusals.length > 0 && (
        <Notice tone="danger" title={t("Let in while offline, and should not have been")}>
          <ul class="divided">
            {refusals.map((refusal) => (
              <li key={refusalKey(refusal)}>
                <strong>{[clock(refusal.atMs), ...describe(refusal.guest).map(t.show)].join(" · ")}</strong>
                <p>{refusal.message}</p>
              </li>
            ))}
          </ul>
          <p>{t("Managers see these too.")}</p>
          <p>
            <button
              type="button"
              class="button small"
              onClick={() =>
                door.dismissRefusals()}
            >
              {t("Dismiss")}
            </button>
          </p>
        </Notice>
      )}
      {connection === "signed_out" && (
        <Notice tone="danger">
          <p>
            <Rich
              text={msg(
                "Your session has ended, or this is no longer your event. Scans wait on this device until you " +
                  "<link>sign in again</link>.",
              )}
              tags={{ link: (text) => <a href={door.url}>{text}</a> }}
            />
          </p>
        </Notice>
      )}
      {connection === "offline" && list && (
        <Notice tone="warning">
          {t(
            "Keep scanning. Codes are checked against the list from {time}, which knows nothing of later " +
              "refunds or other doors. Come back to this page to send the scans if you close it.",
            { time: clock(list.atMs) },
          )}
        </Notice>
      )}
      {door.unsaved.value && (
        <Notice tone="warning">
          {t("This browser will not store scans. Keep the page open until none is left to send.")}
        </Notice>
      )}
    </>
  );
}
