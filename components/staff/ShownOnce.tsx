import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { HandedLink } from "@/lib/staff/invitations.ts";

export function ShownLink({ link, mailed }: { link: HandedLink; mailed: boolean }): JSX.Element {
  return (
    <div class="stack-small">
      <Notice
        tone="success"
        title={mailed ? `A link is on its way to ${link.email}` : `Send this link to ${link.email}`}
      >
        <p>
          {mailed
            ? "You can also pass it on yourself."
            : "Outgoing mail is not set up, so pass it on yourself."}{" "}
          It sets their password, works once within {link.life}, and is shown only now.
        </p>
      </Notice>
      <p class="code-block">{link.url}</p>
    </div>
  );
}

export function ShownToken({ name, secret }: { name: string; secret: string }): JSX.Element {
  return (
    <div class="stack-small">
      <Notice tone="success" title={`Copy the token for ${name}`}>
        <p>
          It is shown only now. The program sends it as <code>Authorization: Bearer</code>.
        </p>
      </Notice>
      <p class="code-block">{secret}</p>
    </div>
  );
}

export function ShownRecoveryCodes({ codes }: { codes: string[] }): JSX.Element {
  return (
    <div class="stack-small">
      <Notice tone="success" title="Two-step sign-in is on. Save your recovery codes">
        <p>
          Each signs you in once without your phone. Print them or keep them somewhere safe: they are shown
          only now.
        </p>
      </Notice>
      <p class="code-block">{codes.join("\n")}</p>
    </div>
  );
}
