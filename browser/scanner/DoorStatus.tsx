import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { describe } from "./answers.ts";
import type { Door, Link } from "./door.ts";
import { countAdmitted, countSince } from "./own_judgement.ts";

interface StatusProps {
  door: Door;
  clock: (atMs: number) => string;
}

const LINKS: Record<Link, [label: string, tone: Tone]> = {
  connecting: ["Connecting", "neutral"],
  online: ["Online", "success"],
  offline: ["Offline", "warning"],
  shut_out: ["Signed out", "danger"],
};

export function Count({ door, locale }: { door: Door; locale: string }): JSX.Element {
  const [list, lines] = [door.list.value, door.lines.value];
  const listed = useMemo(() => list ? countAdmitted(list) : 0, [list]);
  const admitted = list ? listed + countSince(list, lines) : 0;
  const waiting = lines.filter((line) => line.settledAtMs === null).length;
  const conflicts = door.refusals.value.length;
  const [label, tone] = LINKS[door.link.value];
  return (
    <div class="spread">
      <p id="door-count">
        <span class="big-number">{list ? admitted.toLocaleString(locale) : "–"}</span> of{" "}
        {list ? Math.max(list.validCount, admitted).toLocaleString(locale) : "–"} checked in
      </p>
      <p aria-live="polite">
        {conflicts > 0 && (
          <a href="#door-news">
            <Badge tone="danger">{conflicts === 1 ? "1 conflict" : `${conflicts} conflicts`}</Badge>
          </a>
        )} <Badge tone={tone}>{label}{waiting > 0 && ` · ${waiting} to send`}</Badge>
      </p>
    </div>
  );
}

/** What the person at the door must know about the connection, and what came of the time without it. */
export function Warnings({ door, clock }: StatusProps): JSX.Element {
  const [link, list, refusals] = [door.link.value, door.list.value, door.refusals.value];
  return (
    <>
      {refusals.length > 0 && (
        <Notice tone="danger" title="Let in while offline, and should not have been">
          <ul class="divided">
            {refusals.map(({ scanId, atMs, guest, message }) => (
              <li key={scanId}>
                <strong>{[clock(atMs), ...describe(guest)].join(" · ")}</strong>
                <p>{message}</p>
              </li>
            ))}
          </ul>
          <p>Managers see these too.</p>
          <p>
            <button type="button" class="button small" onClick={() => door.dismissRefusals()}>Dismiss</button>
          </p>
        </Notice>
      )}
      {link === "shut_out" && (
        <Notice tone="danger">
          <p>
            Your session has ended, or this is no longer your event. Scans wait on this device until you{" "}
            <a href={door.url}>sign in again</a>.
          </p>
        </Notice>
      )}
      {link === "offline" && list && door.selfReliant.value && (
        <Notice tone="warning">
          Keep scanning. Codes are checked against the list from{" "}
          {clock(list.atMs)}, which knows nothing of later refunds or other doors. Come back to this page to
          send the scans if you close it.
        </Notice>
      )}
      {list && !door.selfReliant.value && (
        <Notice tone="warning">
          This device cannot check tickets if the network drops. That takes HTTPS and an up-to-date browser.
        </Notice>
      )}
      {door.volatile.value && (
        <Notice tone="warning">
          This browser will not store scans. Keep the page open until none is left to send.
        </Notice>
      )}
    </>
  );
}
