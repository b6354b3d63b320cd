import { list, msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { Fragment, type JSX } from "preact";
import { Ago } from "@/components/system/Ago.tsx";
import { PageHead } from "@/components/ui/PageHead.tsx";
import { getKeptMail } from "@/lib/mail/kept_mail.ts";
import type { Facts } from "@/lib/mail/mail.ts";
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

// Drawn with the site's stylesheet: the mail's own HTML has inline styles, which the security policy forbids.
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
    <article class="card stack form" lang={content.language ?? "en"}>
      <h2>{content.heading}</h2>
      {content.paragraphs.map((text) => <p key={text} class="keep-lines">{text}</p>)}
      {content.nights?.map(({ title, facts }, index) => (
        <Fragment key={index}>
          <h3>{title}</h3>
          <FactList facts={facts} />
        </Fragment>
      ))}
      {content.facts.length > 0 && <FactList facts={content.facts} />}
      {content.action && (
        <p>
          <a class="button primary" href={content.action.url}>{content.action.label}</a>
        </p>
      )}
      {content.attachments.length > 0 && (
        <p class="small muted" lang={t.language}>
          {t("Would have had attached: {files}.", { files: list(content.attachments, "comma") })}
        </p>
      )}
    </article>
  </>
));

function FactList({ facts }: { facts: Facts }): JSX.Element {
  return (
    <dl class="key-values">
      {facts.map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd class="keep-lines">{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
