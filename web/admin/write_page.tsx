// The page that writes to the ticket holders of a night or of a show.
import { hash } from "node:crypto";
import type { JSX } from "preact";
import { MailingTable } from "@/components/mailings/MailingTable.tsx";
import { UnreachedList } from "@/components/mailings/UnreachedList.tsx";
import { type NightChoice, WriteForm, type WriteFormProps } from "@/components/mailings/WriteForm.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import type { Event } from "@/lib/events/event.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";
import { previewMailing, sendTrialMail } from "@/lib/mail/mailing_preview.ts";
import { type Draft, draftFor, showMessageSchema, usualNights } from "@/lib/mailings/draft.ts";
import { countHolders } from "@/lib/mailings/holders.ts";
import { listMailings } from "@/lib/mailings/read_mailings.ts";
import { sendMailing } from "@/lib/mailings/send_mailing.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { orRefusal, Refusal } from "@/lib/platform/refusal.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import type { Ctx } from "@/web/http/define.ts";
import { byIntent } from "@/web/http/form_page.ts";
import { answerTo } from "@/web/http/problem.ts";

/** Room for a long message in any script, and a show's thousand dates. */
const MAX_FORM_BYTES = 256 * 1024;

export interface WritePage {
  title: string;
  tabs: JSX.Element;
  /** The earliest first. Of several, staff choose. */
  nights: Event[];
}

type Typed = Omit<WriteFormProps, "choices"> & { slugs?: string[] };

export async function showWritePage(
  ctx: Ctx,
  page: WritePage,
  typed: Typed = { values: {} },
): Promise<Response> {
  const { services: { db: { sql } }, t } = ctx.state;
  const { eventIds: allowed } = requirePerson(ctx, "manager");
  const { nights } = page;
  const { slugs, ...form } = typed;
  const after = ctx.url.searchParams.get("after");
  const { items, next } = await listMailings(sql, nights.map(({ id }) => id), allowed, after);
  const choices = nights.length > 1 ? await nightChoices(ctx, nights, slugs) : null;
  ctx.state.title = t("Write to ticket holders · {title}", { title: page.title });
  return await ctx.render(
    <>
      {page.tabs}
      <WriteForm {...form} choices={choices} />
      {form.preview && form.preview.unreached.length > 0 && (
        <UnreachedList people={form.preview.unreached} events={nights} />
      )}
      <section class="stack no-print" aria-labelledby="sent-title">
        <h2 id="sent-title">{t("Sent before")}</h2>
        {items.length > 0 ? <MailingTable mailings={items} nights={nights} /> : (
          <p class="muted">
            {t("Nothing yet. Changes of time or place and cancellations are listed here too.")}
          </p>
        )}
        <Pager url={ctx.url} next={next} />
      </section>
    </>,
    form.refusal && answerTo(form.refusal),
  );
}

export async function submitWritePage(ctx: Ctx, page: WritePage): Promise<Response> {
  const { services, t } = ctx.state;
  const staff = requirePerson(ctx, "manager");
  const form = await readForm(ctx.req, MAX_FORM_BYTES);
  const { values } = form;
  const slugs = page.nights.length > 1 ? form.all("events") : undefined;
  const preview = async (draft: Draft, notice?: Message): Promise<Response> => {
    const seen = await previewMailing(services, t, draft, staff.name);
    return showWritePage(ctx, page, { values, slugs, preview: { ...seen, digest: digestOf(draft), notice } });
  };
  const result = await orRefusal(() =>
    byIntent(form, {
      preview,
      async test(draft: Draft): Promise<Response> {
        await sendTrialMail(services, draft, staff.label, t.language);
        const notice = services.smtp.isConnected
          ? msg("A test mail is on its way to {email}.", { email: staff.label })
          : msg("No mail server is set, so the test mail is only kept on the Mail page.");
        return preview(draft, notice);
      },
      async send(draft: Draft): Promise<Response> {
        if (values.previewed !== digestOf(draft)) {
          return preview(
            draft,
            msg("Nothing was sent, because the message has changed. Here is its new preview."),
          );
        }
        return ctx.redirect(
          `/admin/mailings/${(await sendMailing(services, staff, draft, values.key)).id}`,
          303,
        );
      },
    })(draftFor(page.nights, parseInput(showMessageSchema, { ...values, events: slugs })))
  );
  return result instanceof Refusal ? showWritePage(ctx, page, { values, slugs, refusal: result }) : result;
}

async function nightChoices(ctx: Ctx, nights: Event[], slugs?: string[]): Promise<NightChoice[]> {
  const counts = await countHolders(ctx.state.services.db.sql, nights.map(({ id }) => id));
  const chosen = slugs ?? usualNights(nights).map(({ slug }) => slug);
  return nights.map((event) => ({
    event,
    holders: counts.get(event.id) ?? 0,
    chosen: chosen.includes(event.slug),
  }));
}

function digestOf({ events, subject, body }: Draft): string {
  return hash("sha256", JSON.stringify([events.map(({ id, testMode }) => [id, testMode]), subject, body]));
}
