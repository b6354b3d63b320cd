import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";

export function TestNotice({ testMode }: { testMode: boolean }): JSX.Element | null {
  if (!testMode) return null;
  return (
    <Notice tone="warning" title="Test mode: take no real money">
      These tickets are for practice. They stop working, and their orders are deleted, when the event goes
      live.
    </Notice>
  );
}
