import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface SubmitButtonProps {
  label: string;
  busyLabel: string;
}

/** The browser does not say when somebody stops a submission, so the button frees itself. */
const BUSY_MS = 30_000;

/** For a form that is slow, or must not be sent twice: it shows that work is going on, and ignores a second press. */
export default function SubmitButton({ label, busyLabel }: SubmitButtonProps): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  const [busy, setBusy] = useState(false);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function free(): void {
      clearTimeout(timer);
      timer = undefined;
      setBusy(false);
    }
    function onSubmit(event: SubmitEvent): void {
      if (event.target !== button.current?.form || event.defaultPrevented) return;
      if (timer !== undefined) return event.preventDefault();
      timer = setTimeout(free, BUSY_MS);
      setBusy(true);
    }
    // On the window, so that whatever else may refuse the submission has had its say.
    addEventListener("submit", onSubmit);
    addEventListener("pageshow", free);
    return () => {
      removeEventListener("submit", onSubmit);
      removeEventListener("pageshow", free);
      clearTimeout(timer);
    };
  }, []);
  return (
    <div class="actions">
      <button ref={button} type="submit" class="button primary" aria-disabled={busy || undefined}>
        {label}
      </button>
      <span class="cluster muted" role="status">
        {busy && (
          <>
            <span class="spinner" />
            {busyLabel}
          </>
        )}
      </span>
    </div>
  );
}
