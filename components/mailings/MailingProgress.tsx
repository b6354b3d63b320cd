import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Mailing } from "@/lib/mailings/read_mailings.ts";

export function MailingProgress({ mailing }: { mailing: Mailing }): JSX.Element {
  const t = useWords();
  const { recipients, waiting, sent, failed, withoutEmail } = mailing;
  const figures: [string, number][] = [
    [t("Sent"), sent],
    [t("Waiting"), waiting],
    [t("Failed"), failed],
    [t("No email address"), withoutEmail],
  ];
  return (
    <div class="stack no-print">
      {waiting > 0
        ? (
          <Notice title={t("The mail is going out")}>
            {t(
              "Tickets and other mail go first. It carries on if you leave this page, or if the server restarts.",
            )}
          </Notice>
        )
        : (
          <Notice tone={failed > 0 ? "warning" : "success"}>
            {t("Sent to {sent, number} of {count, plural, one {# address} other {# addresses}}.", {
              sent,
              count: recipients,
            })}
          </Notice>
        )}
      {waiting > 0 && <progress value={recipients - waiting} max={recipients} aria-label={t("Sent")} />}
      <dl class="stats">
        {figures.map(([label, figure]) => (
          <div key={label} class="stat">
            <dt>{label}</dt>
            <dd>{t.number(figure)}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
