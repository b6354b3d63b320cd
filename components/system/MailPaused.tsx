import type { ComponentChildren, JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { MailPause } from "@/lib/mail/pause.ts";

export function MailPaused(
  { pause, children }: { pause: MailPause | null; children?: ComponentChildren },
): JSX.Element | null {
  const t = useWords();
  if (!pause) return null;
  const minutes = Math.max(1, Math.ceil((pause.tryAt.getTime() - Date.now()) / 60_000));
  return (
    <Notice tone="warning" title={t("All mail is waiting, because the mail server's quota is used up")}>
      <div class="stack">
        <p>
          {t(
            "Nothing is lost, and buyers can still get their tickets from their order's page. One mail will try " +
              "{minutes, plural, one {within a minute} other {in # minutes}}, and when it gets through, " +
              "the rest follow. To send sooner, have the mail provider raise the quota.",
            { minutes },
          )}
        </p>
        <p>
          <Rich
            text={msg("The server said: <code>{reply}</code>", { reply: pause.reply })}
            tags={{ code: (text) => <code>{text}</code> }}
          />
        </p>
        {children}
      </div>
    </Notice>
  );
}
