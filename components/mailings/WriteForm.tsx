import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { TextArea } from "@/components/ui/TextArea.tsx";
import type { Event } from "@/lib/events/event.ts";
import type { Message } from "@/lib/i18n/message.ts";
import type { MailingPreview } from "@/lib/mail/mailing_preview.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { MailView } from "./MailView.tsx";

export interface NightChoice {
  event: Event;
  holders: number;
  chosen: boolean;
}

export interface WriteFormProps {
  /** Null on one night's page. */
  choices: NightChoice[] | null;
  values: Record<string, string>;
  refusal?: Refusal;
  /** `digest` comes back with the form, so that only what was seen is sent. */
  preview?: MailingPreview & { digest: string; notice?: Message };
}

export function WriteForm({ choices, values, refusal, preview }: WriteFormProps): JSX.Element {
  const t = useWords();
  const errors = refusal?.details.fields;
  const hasFieldError = errors?.subject ?? errors?.body ?? errors?.events;
  return (
    <form method="post" action="#preview" class="halves no-print">
      <div class="form card">
        <h2>{t("Write to ticket holders")}</h2>
        <p class="muted">
          {t(
            "For buyers, friends who were given a ticket, and unpaid bookings. Each address gets one mail, " +
              "with its own dates and seats under your words.",
          )}
        </p>
        {refusal && !hasFieldError && <Notice tone="danger">{t(refusal.text)}</Notice>}
        {choices && <Nights choices={choices} error={errors?.events} />}
        <Field name="subject" label={t("Subject")} required value={values.subject} error={errors?.subject} />
        <TextArea
          name="body"
          label={t("Message")}
          hint={t("The mail begins by greeting each reader by name.")}
          rows={9}
          required
          value={values.body}
          error={errors?.body}
        />
        <div class="actions">
          <button type="submit" name="intent" value="preview" class={preview ? "button" : "button primary"}>
            {preview ? t("Update the preview") : t("Preview")}
          </button>
        </div>
      </div>
      {preview && <Preview {...preview} />}
    </form>
  );
}

function Nights({ choices, error }: { choices: NightChoice[]; error?: Message }): JSX.Element {
  const t = useWords();
  const count = choices.filter(({ chosen }) => chosen).length;
  return (
    <details class="disclosure" open={!!error || count === 0}>
      <summary>
        {t("To the holders of {count, number} of {total, plural, one {# date} other {# dates}}", {
          count,
          total: choices.length,
        })}
      </summary>
      <fieldset class="field">
        <legend class="visually-hidden">{t("Dates")}</legend>
        {error && <p class="error" role="alert">{t(error)}</p>}
        {choices.map(({ event, holders, chosen }) => (
          <label key={event.id} class="check">
            <input type="checkbox" name="events" value={event.slug} checked={chosen} />
            <span>
              {t.time(event.startsAt, event.timeZone)}{" "}
              {event.label && <Badge tone="accent">{event.label}</Badge>}{" "}
              {event.status === "cancelled" && <Badge tone="danger">{t("Cancelled")}</Badge>}{" "}
              {event.testMode && <Badge tone="warning">{t("Test mode")}</Badge>}{" "}
              <span class="small muted nowrap">
                {t("{count, plural, one {# holder} other {# holders}}", { count: holders })}
              </span>
            </span>
          </label>
        ))}
      </fieldset>
    </details>
  );
}

function Preview(preview: NonNullable<WriteFormProps["preview"]>): JSX.Element {
  const t = useWords();
  const { subject, content, recipients, unreached, digest, notice } = preview;
  return (
    <section id="preview" class="stack" aria-label={t("Preview")}>
      <input type="hidden" name="previewed" value={digest} />
      <input type="hidden" name="key" value={crypto.randomUUID()} />
      {notice && <Notice>{t(notice)}</Notice>}
      <dl class="key-values">
        <dt>{t("To")}</dt>
        <dd>
          <strong>{t("{count, plural, one {# address} other {# addresses}}", { count: recipients })}</strong>
          {unreached.length > 0 && (
            <>
              {" · "}
              <a href="#unreached">{t("{count, number} without email", { count: unreached.length })}</a>
            </>
          )}
        </dd>
        <dt>{t("Subject")}</dt>
        <dd>{subject}</dd>
      </dl>
      <MailView content={content} />
      <p class="small muted">{t("Each reader gets their own name, seats and link in place of these.")}</p>
      <div class="actions">
        <button type="submit" name="intent" value="test" class="button">{t("Send a test to me")}</button>
        {recipients + unreached.length > 0 && (
          <button type="submit" name="intent" value="send" class="button primary">
            {t("Send to {count, plural, one {# address} other {# addresses}}", { count: recipients })}
          </button>
        )}
      </div>
    </section>
  );
}
