import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { MailView } from "@/components/mailings/MailView.tsx";
import { Ago } from "@/components/system/Ago.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getKeptMail } from "@/lib/mail/kept_mail.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const mail = await getKeptMail(
      ctx.state.services.db,
      serialId(ctx.params.id, msg("There is no such mail.")),
    );
    ctx.state.title = mail.subject;
    return page(mail);
  },
});

export default define.page<typeof handler>((
  { data: { recipient, subject, content, createdAt }, state: { t } },
) => (
  <>
    <PageHead
      title={subject}
      lead={
        <>
          {t("To {recipient}", { recipient })} · <Ago at={createdAt} /> · {t("not sent")}
        </>
      }
      back={{ href: "/admin/mail", label: t("Mail") }}
    />
    <MailView content={content} />
  </>
));
