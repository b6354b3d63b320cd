import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { StartQuestion } from "@/lib/events/editing/start_question.ts";

interface AskAboutStartProps {
  question: StartQuestion;
  /** The id of the form, which has come back with all that was typed. */
  form: string;
  /** Of the button that was pressed, which a yes presses again. */
  intent?: string;
  /** The id of the field in which to correct the date. */
  field: string;
  imageWasSent?: boolean;
}

export function AskAboutStart(
  { question, form, intent, field, imageWasSent }: AskAboutStartProps,
): JSX.Element {
  const t = useWords();
  const { starts, mails, before, answer } = question;
  const count = starts.length;
  return (
    <Notice
      tone="warning"
      title={t("{count, plural, one {Is this date right?} other {Are these dates right?}}", { count })}
    >
      {starts.map(({ startsAt, timeZone, oddity, yearsAhead }, index) => (
        <p key={index}>
          <strong>{t.time(startsAt, timeZone)}</strong>
          {oddity && <br />}
          {oddity === "past" && t("That is in the past.")}
          {oddity === "far_ahead" &&
            t("That is {years, plural, one {# year} other {# years}} from now.", { years: yearsAhead })}
        </p>
      ))}
      {before && <p>{t("The saved start is {when}.", { when: t.time(before.startsAt, before.timeZone) })}</p>}
      <p>
        {t(question.text)} {mails > 0
          ? (
            <strong>
              {t(
                "Saving sends {mails, plural, one {# mail} other {# mails}} with the new date to ticket holders.",
                { mails },
              )}
            </strong>
          )
          : t("Nobody will be mailed.")}
      </p>
      {imageWasSent && (
        <p>
          <a href="#field-image">{t("Choose the image again before you save.")}</a>
        </p>
      )}
      <input type="hidden" form={form} name="confirmedStarts" value={answer} />
      <p class="actions">
        <button type="submit" form={form} name="intent" value={intent} class="button primary">
          {t("{count, plural, one {Yes, save this date} other {Yes, save these dates}}", { count })}
        </button>
        <a class="button" href={`#${field}`}>{t("No, correct it")}</a>
      </p>
    </Notice>
  );
}
