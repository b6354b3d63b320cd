import type { JSX } from "preact";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Progress } from "@/lib/reports/dashboard.ts";

/** Shown until every step is done. */
export function FirstSteps({ progress }: { progress: Progress }): JSX.Element | null {
  const t = useWords();
  const steps = [{
    done: progress.hasVenue,
    label: t("Add a venue"),
    href: "/admin/venues/new",
    hint: t("Upload or paste a seating plan, or draw one."),
  }, {
    done: progress.hasEvent,
    label: t("Add an event"),
    href: "/admin/events/new",
    hint: t("Give it a date and prices. Test mode lets you rehearse without money."),
  }, {
    done: progress.hasName,
    label: t("Set your name"),
    href: "/admin/settings",
    hint: t("Your name, logo and colour go on pages, tickets and mail."),
  }];
  if (progress.hasDemo) {
    steps.push({
      done: false,
      label: t("Remove the demo"),
      href: "/admin/settings",
      hint: t("Visitors see its invented events until you do."),
    });
  }
  const next = steps.find((step) => !step.done);
  if (!next) return null;
  return (
    <section class="card stack-small">
      <h2>{t("First steps")}</h2>
      <ol class="divided">
        {steps.map((step) => (
          <li key={step.label} class="spread">
            <div>
              {step.done ? <strong>{step.label}</strong> : (
                <a href={step.href}>
                  <strong>{step.label}</strong>
                </a>
              )}
              <p class="muted small">{step.hint}</p>
            </div>
            {step.done && <Badge tone="success">{t("Done")}</Badge>}
            {step === next && <Badge tone="accent">{t("Next")}</Badge>}
          </li>
        ))}
      </ol>
      <p class="muted small">
        <a href="/admin/connections">
          {t("To mail tickets and take cards, connect your mail server and Stripe.")}
        </a>
      </p>
      <p class="muted small">
        <a href="/admin/imports">
          {t("Moving in from another system? Import your sold tickets and customers.")}
        </a>
      </p>
    </section>
  );
}
