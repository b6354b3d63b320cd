import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

/** Says why a form was refused. What is wrong with a field is shown beside that field. */
export function FormNotice({ refusal }: { refusal?: Refusal }): JSX.Element | null {
  if (!refusal) return null;
  return (
    <Notice tone="danger">
      {refusal.details.fields ? "That did not work. See the note below." : refusal.message}
    </Notice>
  );
}
