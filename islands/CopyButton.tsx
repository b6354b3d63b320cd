import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

export interface CopyButtonProps {
  text: string;
  label: string;
  doneLabel: string;
}

/** Appears only where the browser offers its clipboard, which it does not over plain HTTP. */
export default function CopyButton({ text, label, doneLabel }: CopyButtonProps): JSX.Element {
  const [offered, setOffered] = useState(false);
  const [done, setDone] = useState(false);
  useEffect(() => setOffered("clipboard" in navigator), []);
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(() => setDone(true), () => setOffered(false));
  return (
    <span class="cluster">
      {offered && <button type="button" class="button" onClick={copy}>{label}</button>}
      <span role="status">{done && doneLabel}</span>
    </span>
  );
}
