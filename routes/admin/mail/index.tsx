import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { Ago } from "@/components/system/Ago.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { KEPT_MAIL_DAYS, listKeptMail } from "@/lib/mail/kept_mail.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { lineSchema, parseInput } from "@/lib/platform/input.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { db, smtp } = ctx.state.services;
    const to = parseInput(lineSchema, ctx.url.searchParams.get("to") ?? "").toLowerCase();
    const after = ctx.url.searchParams.get("after");
    const mail = await listKeptMail(db, to, after ? serialId(after, msg("There is no such page.")) : null);
    ctx.state.title = "Mail";
    return page({ staff, to, mail, sending: smtp !== null });
  },
});

export default define.page<typeof handler>(({ data: { staff, to, mail, sending }, url }) => (
  <>
    <SystemHead
      current="mail"
      lead="What would have been sent, while there is no mail server."
      staff={staff}
    />
    {sending
      ? (
        <Notice>
          Mail goes out through your mail server and is not kept. Failures are on the System page.
        </Notice>
      )
      : (
        <Notice tone="warning" title="No mail is being sent">
          <p>
            Set <code>SMTP_URL</code> and <code>MAIL_FROM</code> to send it. Until then it is kept here for
            {" "}
            {KEPT_MAIL_DAYS} days, and it is not sent later.
          </p>
        </Notice>
      )}
    <form class="inline-form" role="search">
      <Field name="to" label="Recipient" type="email" value={to} />
      <button type="submit" class="button">Find</button>
    </form>
    {mail.items.length > 0
      ? (
        <ul class="card divided">
          {mail.items.map(({ id, recipient, subject, createdAt }) => (
            <li key={id}>
              <a href={`/admin/mail/${id}`}>{subject}</a>
              <p class="small muted">
                {recipient} · <Ago at={createdAt} />
              </p>
            </li>
          ))}
        </ul>
      )
      : (
        <EmptyState
          title={to ? "No mail to that address" : "No mail is kept"}
          action={to
            ? { href: "/admin/mail", label: "Show all mail" }
            : { href: "/admin/system", label: "See the job queues" }}
        >
          After a rush, mail can take a few minutes to catch up.
        </EmptyState>
      )}
    <Pager url={url} next={mail.next} label="Older mail" />
  </>
));
