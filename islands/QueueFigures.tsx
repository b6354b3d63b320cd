import type { JSX } from "preact";
import { usePolling } from "@/browser/waiting_room/use_polling.ts";
import { roughly } from "@/browser/waiting_room/wording.ts";
import type { Figures } from "@/lib/waiting_room/controls.ts";

const POLL_SECONDS = 2;

export default function QueueFigures(
  { url, figures, locale }: { url: string; figures: Figures; locale: string },
): JSX.Element {
  const { value, offline } = usePolling(url, figures, () => POLL_SECONDS);
  const { waiting, inDraw, admitted, admitPerMinute, clearsInSeconds } = value;
  const outlook = clearsInSeconds === null ? "standing still" : `clears in ${roughly(clearsInSeconds)}`;
  const stat = (label: string, count: number, hint: string): JSX.Element => (
    <div class="stat">
      <dt>{label}</dt>
      <dd>{count.toLocaleString(locale)}</dd>
      <dd class="hint">{hint}</dd>
    </div>
  );
  return (
    <div class="stack-small">
      <dl class="stats">
        {stat(
          "Waiting",
          waiting,
          inDraw ? `${inDraw.toLocaleString(locale)} in the draw` : waiting ? outlook : "no queue",
        )}
        {stat("Admitted", admitted, "so far")}
        {stat("Rate", admitPerMinute, admitPerMinute === 0 ? "paused" : "a minute")}
      </dl>
      <p class="error" role="status">
        {offline && "The server is not answering, so these figures are out of date."}
      </p>
    </div>
  );
}
