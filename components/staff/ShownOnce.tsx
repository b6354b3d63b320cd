import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { PasswordLink } from "@/lib/staff/invitations.ts";
import { linkLife } from "@/lib/staff/links.ts";

export function ShownLink({ link, mailed }: { link: PasswordLink; mailed: boolean }): JSX.Element {
  const t = useWords();
  const { email } = link;
  return (
    <div class="stack-small">
      <Notice
        tone="success"
        title={mailed
          ? t("A link is on its way to {email}", { email })
          : t("Send this link to {email}", { email })}
      >
        <p>
          {mailed
            ? t("You can also pass it on yourself.")
            : t("Outgoing mail is not set up, so pass it on yourself.")}{" "}
          {t("It sets their password, works once within {life}, and is shown only now.", {
            life: linkLife(link.hours),
          })}
        </p>
      </Notice>
      <p class="code-block">{link.url}</p>
    </div>
  );
}

export function ShownToken({ name, secret }: { name: string; secret: string }): JSX.Element {
  const t = useWords();
  return (
    <div class="stack-small">
      <Notice tone="success" title={t("Copy the token for {name}", { name })}>
        <p>
          <Rich
            text={msg("It is shown only now. The program sends it as <code>{header}</code>.", {
              header: "Authorization: Bearer",
            })}
            tags={{ code: (text) => <code>{text}</code> }}
          />
        </p>
      </Notice>
      <p class="code-block">{secret}</p>
    </div>
  );
}

export function ShownRecoveryCodes({ codes }: { codes: string[] }): JSX.Element {
  const t = useWords();
  return (
    <div class="stack-small">
      <Notice tone="success" title={t("Two-step sign-in is on. Save your recovery codes")}>
        <p>
          {t(
            "Each signs you in once without your phone. Print them or keep them somewhere safe: they " +
              "are shown only now.",
          )}
        </p>
      </Notice>
      <p class="code-block">{codes.join("\n")}</p>
    </div>
  );
}
