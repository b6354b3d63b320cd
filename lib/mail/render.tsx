import { Fragment, type JSX } from "preact";
import { renderToString } from "preact-render-to-string";
import { accentsOf } from "@/lib/brand/accent.ts";
import type { Brand } from "@/lib/brand/brand.ts";
import { DEFAULT_LANGUAGE } from "@/lib/i18n/languages.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import type { Facts, MailAction, MailContent } from "./mail.ts";

// Mail programs ignore stylesheets and know little layout besides tables, hence both here.
const FONT = "font-family:-apple-system,'Segoe UI',Helvetica,Arial,sans-serif";
const SERIF = "font-family:Georgia,'Times New Roman',serif";
const CELL = "padding:9px 0;border-top:1px solid #e4ded6;vertical-align:top;text-align:left;text-align:start";

export function mailText(
  { heading, paragraphs, nights = [], facts, action }: MailContent,
  brand: Brand,
): string {
  const blocks = [
    heading,
    ...paragraphs,
    ...nights.flatMap((night) => [`${night.title}\n${factsText(night.facts)}`, actionText(night.action)]),
    factsText(facts),
    actionText(action),
    `-- \n${brand.name}\n${brand.details}`.trimEnd(),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function actionText(action?: MailAction): string {
  return action ? `${action.label}:\n${action.url}` : "";
}

function factsText(facts: Facts): string {
  return facts.map(([label, value]) => `${label}: ${value.replaceAll("\n", "\n  ")}`).join("\n");
}

export function mailHtml(content: MailContent, brand: Brand, { config, languages }: Platform): string {
  const t = languages.plainTranslator(content.language ?? DEFAULT_LANGUAGE);
  const dir = t.direction === "rtl" ? "rtl" : undefined;
  return "<!DOCTYPE html>" + renderToString(
    <html lang={t.language} dir={dir}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{content.heading}</title>
      </head>
      <body style="margin:0;padding:24px 12px;background:#f6f2ec">
        <table
          role="presentation"
          dir={dir}
          style={`width:100%;max-width:580px;margin:0 auto;border-collapse:collapse;table-layout:fixed;${FONT};` +
            "font-size:16px;line-height:1.5;color:#221d1e;overflow-wrap:break-word"}
        >
          <tbody>
            <tr>
              <td style={`padding:28px;background:#ffffff;border-top:6px solid ${brand.colour}`}>
                {brand.logoId && (
                  <img
                    src={`${config.BASE_URL}/images/${brand.logoId}`}
                    alt=""
                    height="44"
                    style="display:block;margin-bottom:8px"
                  />
                )}
                <p style={`margin:0;${SERIF};font-size:18px;font-weight:bold`}>{brand.name}</p>
                <Body content={content} colour={accentsOf(brand.colour).light} />
              </td>
            </tr>
            <tr>
              <td style="padding:16px 28px;font-size:13px;color:#665d5e">
                <Lines text={`${brand.name}\n${brand.details}`.trimEnd()} />
                {brand.terms && (
                  <p style="margin:8px 0 0">
                    <a href={`${config.BASE_URL}/terms`} style="color:#665d5e">{t("Terms")}</a>
                  </p>
                )}
              </td>
            </tr>
          </tbody>
        </table>
      </body>
    </html>,
  );
}

function Body({ content, colour }: { content: MailContent; colour: string }): JSX.Element {
  const { heading, paragraphs, nights = [], facts, action } = content;
  return (
    <>
      <h1 style={`margin:24px 0 16px;${SERIF};font-size:26px;line-height:1.2`}>{heading}</h1>
      {paragraphs.map((text) => (
        <p key={text} style="margin:0 0 14px">
          <Lines text={text} />
        </p>
      ))}
      {nights.map((night, index) => (
        <Fragment key={index}>
          <h2 style={`margin:24px 0 8px;${SERIF};font-size:19px;line-height:1.3`}>{night.title}</h2>
          <FactTable facts={night.facts} />
          {night.action && <Button action={night.action} colour={colour} />}
        </Fragment>
      ))}
      {facts.length > 0 && <FactTable facts={facts} />}
      {action && <Button action={action} colour={colour} />}
    </>
  );
}

function Button({ action, colour }: { action: MailAction; colour: string }): JSX.Element {
  return (
    <p style="margin:24px 0 4px">
      <a
        href={action.url}
        style={`display:inline-block;padding:12px 22px;border-radius:8px;background:${colour};` +
          "color:#ffffff;font-weight:bold;text-decoration:none"}
      >
        {action.label}
      </a>
    </p>
  );
}

function FactTable({ facts }: { facts: Facts }): JSX.Element {
  return (
    <table style="width:100%;margin:0 0 20px;border-collapse:collapse;table-layout:fixed">
      <tbody>
        {facts.map(([label, value]) => (
          <tr key={label}>
            <th scope="row" style={`${CELL};width:30%;font-weight:normal;color:#665d5e`}>{label}</th>
            <td style={CELL}>
              <Lines text={value} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Lines({ text }: { text: string }): JSX.Element {
  return <>{text.split("\n").map((line, index) => index === 0 ? line : [<br key={index} />, line])}</>;
}
