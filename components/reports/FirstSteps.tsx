import type { JSX } from "preact";
import { Badge } from "@/components/ui/Badge.tsx";
import type { Progress } from "@/lib/reports/dashboard.ts";

/** Shown until every step is done. */
export function FirstSteps({ progress }: { progress: Progress }): JSX.Element | null {
  const steps = [{
    done: progress.hasVenue,
    label: "Add a venue",
    href: "/admin/venues/new",
    hint: "Upload or paste a seating plan, or draw one.",
  }, {
    done: progress.hasEvent,
    label: "Add an event",
    href: "/admin/events/new",
    hint: "Give it a date and prices. Test mode lets you rehearse without money.",
  }, {
    done: progress.hasName,
    label: "Set your name",
    href: "/admin/settings",
    hint: "Your name, logo and colour go on pages, tickets and mail.",
  }];
  if (progress.hasDemo) {
    steps.push({
      done: false,
      label: "Remove the demo",
      href: "/admin/settings",
      hint: "Visitors see its invented events until you do.",
    });
  }
  const next = steps.find((step) => !step.done);
  if (!next) return null;
  return (
    <section class="card stack-small">
      <h2>First steps</h2>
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
            {step.done && <Badge tone="success">Done</Badge>}
            {step === next && <Badge tone="accent">Next</Badge>}
          </li>
        ))}
      </ol>
    </section>
  );
}
