import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { Fragment } from "preact";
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

// Drawn with the site's stylesheet: the mail's own HTML has inline styles, which the security policy forbids.
export default define.page<typeof handler>(({ data: { recipient, subject, content, createdAt } }) => (
  <>
    <PageHead
      title={subject}
      lead={
        <>
          To {recipient} · <Ago at={createdAt} /> · not sent
        </>
      }
      back={{ href: "/admin/mail", label: "Mail" }}
    />
    <article class="card stack form">
      <h2>{content.heading}</h2>
      {content.paragraphs.map((text) => <p key={text} class="keep-lines">{text}</p>)}
      {content.facts.length > 0 && (
        <dl class="key-values">
          {content.facts.map(([label, value]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd class="keep-lines">{value}</dd>
            </Fragment>
          ))}
        </dl>
      )}
      {content.action && (
        <p>
          <a class="button primary" href={content.action.url}>{content.action.label}</a>
        </p>
      )}
      {content.attachments.length > 0 && (
        <p class="small muted">Would have had attached: {content.attachments.join(", ")}.</p>
      )}
    </article>
  </>
));
