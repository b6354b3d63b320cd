import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import type { Member } from "@/lib/staff/members.ts";

/** What an owner can do to an account besides changing its rights. */
export function MemberActions({ member, isMe }: { member: Member; isMe: boolean }): JSX.Element {
  const t = useWords();
  const { status, twoStep, email } = member;
  return (
    <form method="post" class="card stack">
      <h2>{t("Access")}</h2>
      {status === "invited" && (
        <Action
          intent="link"
          label={t("Send a new invitation")}
          hint={t("The earlier link stops working.")}
        />
      )}
      {status === "active" && !isMe && (
        <>
          <Action
            intent="link"
            label={t("Send a password link")}
            hint={t("Their password works until they use it.")}
          />
          <Action
            intent="sign-out"
            label={t("Sign out everywhere")}
            hint={t("For a lost phone or a shared computer.")}
          />
        </>
      )}
      {twoStep && !isMe && (
        <Action
          intent="reset-two-step"
          label={t("Turn off two-step sign-in")}
          hint={t("If they have lost both their phone and their recovery codes.")}
        />
      )}
      {status === "deactivated"
        ? (
          <Action
            intent="activate"
            label={t("Reactivate")}
            hint={t("They can sign in again with their old password.")}
          />
        )
        : (
          <Action
            intent="deactivate"
            label={t("Deactivate")}
            hint={t("Signs them out at once. You can undo this.")}
          />
        )}
      <details class="disclosure">
        <summary>{t("Remove this account")}</summary>
        <div class="stack-small">
          <p>
            {t(
              "The audit log keeps what {email} did. API tokens that they made keep working until you revoke them.",
              { email },
            )}
          </p>
          <p>
            <button type="submit" name="intent" value="remove" class="button danger">
              {t("Remove for good")}
            </button>
          </p>
        </div>
      </details>
    </form>
  );
}

function Action({ intent, label, hint }: { intent: string; label: string; hint: string }): JSX.Element {
  return (
    <div class="stack-small">
      <p>
        <button type="submit" name="intent" value={intent} class="button">{label}</button>
      </p>
      <p class="hint">{hint}</p>
    </div>
  );
}
