import { Fragment, type JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { list } from "@/lib/i18n/message.ts";
import type { Facts, MailAction, MailContent } from "@/lib/mail/mail.ts";

/** Drawn with the site's stylesheet: the mail's own HTML has inline styles, which the security policy forbids. */
export function MailView({ content }: { content: MailContent }): JSX.Element {
  const t = useWords();
  return (
    <article class="card stack form" lang={content.language ?? "en"}>
      <h2>{content.heading}</h2>
      {content.paragraphs.map((text, index) => <p key={index} class="keep-lines">{text}</p>)}
      {content.nights?.map(({ title, facts, action }, index) => (
        <Fragment key={index}>
          <h3>{title}</h3>
          <FactList facts={facts} />
          {action && <Link {...action} />}
        </Fragment>
      ))}
      {content.facts.length > 0 && <FactList facts={content.facts} />}
      {content.action && <Link {...content.action} />}
      {content.attachments.length > 0 && (
        <p class="small muted" lang={t.language}>
          {t("Would have had attached: {files}.", { files: list(content.attachments, "comma") })}
        </p>
      )}
    </article>
  );
}

function Link({ label, url }: MailAction): JSX.Element {
  return (
    <p>
      <a class="button primary" href={url}>{label}</a>
    </p>
  );
}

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
