import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface SubmitOnChangeProps {
  /** Says beforehand that choosing sends the form. */
  hint: string;
  busyLabel: string;
}

/** Arrow keys change a closed list at each press. */
const SETTLE_MS = 500;

/** Sends its form when a list in it changes, with that list's name as `changed`. */
export default function SubmitOnChange({ hint, busyLabel }: SubmitOnChangeProps): JSX.Element {
  const changed = useRef<HTMLInputElement>(null);
  const [state, setState] = useState<"unscripted" | "ready" | "busy">("unscripted");
  useEffect(() => {
    const field = changed.current!;
    const form = field.form!;
    let timer: ReturnType<typeof setTimeout> | undefined;
    function onChange({ target }: Event): void {
      if (!(target instanceof HTMLSelectElement)) return;
      clearTimeout(timer);
      setState("busy");
      timer = setTimeout(() => {
        field.value = target.name;
        form.submit();
        field.value = "";
      }, SETTLE_MS);
    }
    const cancel = (): void => clearTimeout(timer);
    const ready = (): void => setState("ready");
    ready();
    form.addEventListener("change", onChange);
    form.addEventListener("submit", cancel);
    addEventListener("pageshow", ready);
    return () => {
      form.removeEventListener("change", onChange);
      form.removeEventListener("submit", cancel);
      removeEventListener("pageshow", ready);
      cancel();
    };
  }, []);
  return (
    <p class="hint" role="status">
      <input ref={changed} type="hidden" name="changed" />
      {state !== "unscripted" && (state === "busy" ? busyLabel : hint)}
    </p>
  );
}
