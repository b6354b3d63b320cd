import type { ComponentChildren, JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { FormNotice } from "@/components/staff/FormNotice.tsx";
import { Badge, type Tone } from "@/components/ui/Badge.tsx";
import { Checkbox } from "@/components/ui/Checkbox.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";
import type { Finding } from "@/lib/platform/trial.ts";
import { OwnPassword } from "./OwnPassword.tsx";

const TONES = { good: "success", warning: "warning", fault: "danger" } as const;

/** What became of a section's form. `saved` is missing if it was only tried. */
export interface Outcome {
  values?: Record<string, string>;
  refusal?: Refusal;
  findings?: Finding[];
  saved?: boolean;
}

interface ConnectionProps {
  name: "mail" | "stripe" | "locale";
  title: string;
  status: { tone: Tone; text: string };
  /** The name of the setting in the environment that fixes it. */
  fixedBy?: string;
  /** What is in use, in words. */
  summary: ComponentChildren;
  isConnected?: boolean;
  outcome: Outcome;
  children: ComponentChildren;
}

/** One section of the page: what is in use, what trying it showed, and the form that changes it. */
export function Connection(props: ConnectionProps): JSX.Element {
  const { name, title, status, fixedBy, summary, isConnected, outcome, children } = props;
  const t = useWords();
  const action = `/admin/connections#${name}`;
  const isLocale = name === "locale";
  return (
    <section id={name} class="card stack">
      <div class="spread">
        <h2>{title}</h2>
        <Badge tone={status.tone}>{status.text}</Badge>
      </div>
      <FormNotice refusal={outcome.refusal} />
      <Findings {...outcome} />
      {summary}
      {fixedBy && (
        <p class="muted">
          <Badge>{t("Fixed")}</Badge>{" "}
          {t("{name} is set in the server's environment, so it cannot be changed here.", { name: fixedBy })}
        </p>
      )}
      {isConnected && (
        <form method="post" action={action} class="actions">
          <button type="submit" name="intent" value={`${name} try`} class="button">{t("Try it")}</button>
        </form>
      )}
      {!fixedBy && (
        <form method="post" action={action} class="stack">
          {children}
          <OwnPassword form={name} refusal={outcome.refusal} />
          {outcome.saved === false && (
            <Checkbox
              name="anyway"
              id={`${name}-anyway`}
              label={t("Go ahead all the same")}
              hint={t("Passwords and keys are never put back in the form, so enter them again.")}
            />
          )}
          <div class="actions">
            <button type="submit" name="intent" value={`${name} save`} class="button primary">
              {isLocale ? t("Save") : t("Try it and save")}
            </button>
            {isLocale && (
              <button type="submit" name="intent" value="locale try" class="button" formNoValidate>
                {t("Try it")}
              </button>
            )}
            {isConnected && (
              <button type="submit" name="intent" value={`${name} remove`} class="button">
                {t("Disconnect")}
              </button>
            )}
          </div>
        </form>
      )}
    </section>
  );
}

function Findings({ saved, findings = [] }: Outcome): JSX.Element {
  const t = useWords();
  return (
    <>
      {saved && <Notice tone="success">{t("Saved, and in use from now on.")}</Notice>}
      {findings.map(({ result, text }, index) => (
        <Notice
          key={index}
          tone={TONES[result]}
          title={saved === false && result === "fault" ? t("Nothing was changed") : undefined}
        >
          {t(text)}
        </Notice>
      ))}
    </>
  );
}
