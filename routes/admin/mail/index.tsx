import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { Rich } from "@/components/i18n/Rich.tsx";
import { Ago } from "@/components/system/Ago.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { KEPT_MAIL_DAYS, listKeptMail } from "@/lib/mail/kept_mail.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { parseInput, typedAddressSchema } from "@/lib/platform/input.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { db, smtp } = ctx.state.services;
    const to = parseInput(typedAddressSchema, ctx.url.searchParams.get("to") ?? "");
    const after = ctx.url.searchParams.get("after");
    const mail = await listKeptMail(db, to, after ? serialId(after, msg("There is no such page.")) : null);
    ctx.state.title = ctx.state.t("Mail");
    return page({ staff, to, mail, sending: smtp.isConnected });
  },
});

export default define.page<typeof handler>(({ data: { staff, to, mail, sending }, state: { t }, url }) => (
  <>
    <SystemHead
      current="mail"
      lead={t("What would have been sent, while there is no mail server.")}
      staff={staff}
    />
    {sending
      ? (
        <Notice>
          {t("Mail goes out through your mail server and is not kept. Failures are on the System page.")}
        </Notice>
      )
      : (
        <Notice tone="warning" title={t("No mail is being sent")}>
          <p>
            <Rich
              text={msg(
                "The owner connects a mail server under Connections, or sets <code>{server}</code> and <code>{sender}</code>. Until then it is kept here for " +
                  "{days, plural, one {# day} other {# days}}, and it is not sent later.",
                { server: "SMTP_URL", sender: "MAIL_FROM", days: KEPT_MAIL_DAYS },
              )}
              tags={{ code: (name) => <code>{name}</code> }}
            />
          </p>
        </Notice>
      )}
    <form class="inline-form" role="search">
      <Field name="to" label={t("Recipient")} type="email" value={to} />
      <button type="submit" class="button">{t("Find")}</button>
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
          title={to ? t("No mail to that address") : t("No mail is kept")}
          action={to
            ? { href: "/admin/mail", label: t("Show all mail") }
            : { href: "/admin/system", label: t("See the job queues") }}
        >
          {t("After a rush, mail can take a few minutes to catch up.")}
        </EmptyState>
      )}
    <Pager url={url} next={mail.next} label={t("Older mail")} />
  </>
));
