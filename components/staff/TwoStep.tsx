import type { JSX } from "preact";
import { QrCode } from "@/components/tickets/QrCode.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Field } from "@/components/ui/Field.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Member } from "@/lib/staff/members.ts";
import type { Offer } from "@/lib/staff/two_step.ts";
import { CurrentPasswordField } from "./PasswordFields.tsx";

export function TwoStepStatus({ member: { twoStep, recoveryCodesLeft } }: { member: Member }): JSX.Element {
  return twoStep
    ? (
      <p>
        <Badge tone="success">On</Badge> Signing in takes a code from your phone. Recovery codes left:{" "}
        {recoveryCodesLeft}.
      </p>
    )
    : (
      <p>
        <Badge>Off</Badge>{" "}
        With a code from an app on your phone, a stolen password is not enough to sign in as you.
      </p>
    );
}

export function TwoStepChoices({ member, refusal }: { member: Member; refusal?: Refusal }): JSX.Element {
  return (
    <>
      <TwoStepStatus member={member} />
      <CurrentPasswordField refusal={refusal} />
      {member.twoStep
        ? (
          <div class="actions">
            <button type="submit" name="intent" value="offer" class="button">Use another phone</button>
            <button type="submit" name="intent" value="renew" class="button">Make new recovery codes</button>
            <button type="submit" name="intent" value="off" class="button danger">Turn off</button>
          </div>
        )
        : (
          <div class="actions">
            <button type="submit" name="intent" value="offer" class="button primary">Continue</button>
          </div>
        )}
    </>
  );
}

export function TwoStepOffer({ offer, refusal }: { offer: Offer; refusal?: Refusal }): JSX.Element {
  return (
    <>
      <p>
        Scan this with an authenticator app. If you are on that phone now,{" "}
        <a href={offer.uri}>open it in the app</a>.
      </p>
      <div class="qr">
        <QrCode text={offer.uri} label="QR code for your authenticator app" />
      </div>
      <p>
        Or type this key into the app: <code>{offer.secret.replace(/.{4}(?!$)/g, "$& ")}</code>
      </p>
      <Field
        name="code"
        label="Code from the app"
        class="short"
        inputMode="numeric"
        autocomplete="one-time-code"
        required
        error={refusal?.details.fields?.code}
      />
      <div class="actions">
        <button type="submit" name="intent" value="on" class="button primary">Turn on</button>
        <button type="submit" name="intent" value="withdraw" class="button quiet" formNoValidate>
          Cancel
        </button>
      </div>
    </>
  );
}
