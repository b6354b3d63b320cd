import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { QrCode } from "@/components/tickets/QrCode.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Field } from "@/components/ui/Field.tsx";
import { msg } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Member } from "@/lib/staff/members.ts";
import type { AppKey } from "@/lib/staff/two_step.ts";
import { CurrentPasswordField } from "./PasswordFields.tsx";

export function TwoStepStatus({ member: { twoStep, recoveryCodesLeft } }: { member: Member }): JSX.Element {
  const t = useWords();
  return twoStep
    ? (
      <p>
        <Badge tone="success">{t("On")}</Badge>{" "}
        {t("Signing in takes a code from your phone. Recovery codes left: {count}.", {
          count: recoveryCodesLeft,
        })}
      </p>
    )
    : (
      <p>
        <Badge>{t("Off")}</Badge>{" "}
        {t("With a code from an app on your phone, a stolen password is not enough to sign in as you.")}
      </p>
    );
}

export function TwoStepChoices({ member, refusal }: { member: Member; refusal?: Refusal }): JSX.Element {
  const t = useWords();
  return (
    <>
      <TwoStepStatus member={member} />
      <CurrentPasswordField refusal={refusal} />
      {member.twoStep
        ? (
          <div class="actions">
            <button type="submit" name="intent" value="offer" class="button">{t("Use another phone")}</button>
            <button type="submit" name="intent" value="renew" class="button">
              {t("Make new recovery codes")}
            </button>
            <button type="submit" name="intent" value="off" class="button danger">{t("Turn off")}</button>
          </div>
        )
        : (
          <div class="actions">
            <button type="submit" name="intent" value="offer" class="button primary">{t("Continue")}</button>
          </div>
        )}
    </>
  );
}

export function TwoStepSetup(
  { appKey, refusal }: { appKey: AppKey; refusal?: Refusal },
): JSX.Element {
  const t = useWords();
  return (
    <>
      <p>
        <Rich
          text={msg(
            "Scan this with an authenticator app. If you are on that phone now, <link>open it in the app</link>.",
          )}
          tags={{ link: (text) => <a href={appKey.uri}>{text}</a> }}
        />
      </p>
      <div class="qr">
        <QrCode text={appKey.uri} label={t("QR code for your authenticator app")} />
      </div>
      <p>
        <Rich
          text={msg("Or type this key into the app: <code>{key}</code>", {
            key: appKey.secret.replace(/.{4}(?!$)/g, "$& "),
          })}
          tags={{ code: (text) => <code>{text}</code> }}
        />
      </p>
      <Field
        name="code"
        label={t("Code from the app")}
        class="short"
        inputMode="numeric"
        autocomplete="one-time-code"
        required
        error={refusal?.details.fields?.code}
      />
      <div class="actions">
        <button type="submit" name="intent" value="on" class="button primary">{t("Turn on")}</button>
        <button type="submit" name="intent" value="withdraw" class="button quiet" formNoValidate>
          {t("Cancel")}
        </button>
      </div>
    </>
  );
}
