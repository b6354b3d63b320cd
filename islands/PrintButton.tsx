import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

export interface PrintButtonProps {
  label: string;
  /** Where to go when the print dialogue closes. Such a button takes the focus, so that Enter presses it. */
  nextHref?: string;
}

/** Appears only with script. Without, the browser's own Print does the same. */
export default function PrintButton({ label, nextHref }: PrintButtonProps): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  const [scripted, setScripted] = useState(false);
  useEffect(() => setScripted(true), []);
  useEffect(() => {
    if (nextHref) button.current?.focus({ preventScroll: true });
  }, [scripted]);

  function printPage(): void {
    if (nextHref) addEventListener("afterprint", () => location.assign(nextHref), { once: true });
    print();
  }
  return (
    <span>
      {scripted && (
        <button ref={button} type="button" class="button primary" onClick={printPage}>{label}</button>
      )}
    </span>
  );
}
