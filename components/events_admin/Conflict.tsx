import type { JSX } from "preact";
import { Notice } from "@/components/ui/Notice.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { Refusal } from "@/lib/platform/refusal.ts";

export interface Difference {
  label: string;
  saved: string;
  typed: string;
}

/** Above a stale form that has come back with what was typed and the present version. */
export function Conflict(
  { message, differences }: { message: string; differences: Difference[] },
): JSX.Element {
  const shown = differences.filter(({ saved, typed }) => saved !== typed.replaceAll("\r\n", "\n"));
  return (
    <div class="stack-small">
      <Notice tone="danger" title={message}>
        <p>
          What you typed is still in the form. Save again to replace their version with yours, or{" "}
          <a href="">start again from theirs</a>.
        </p>
      </Notice>
      {shown.length > 0 && (
        <ScrollTable label="What differs">
          <thead>
            <tr>
              <th scope="col">What differs</th>
              <th scope="col">Saved now</th>
              <th scope="col">Yours</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ label, saved, typed }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td class="keep-lines">{saved || "(empty)"}</td>
                <td class="keep-lines">{typed || "(empty)"}</td>
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      )}
    </div>
  );
}

/**
 * The version that a form carries. Only one that has shown its conflict moves on to the saved version:
 * after any other refusal it is as stale as it was.
 */
export function VersionField(
  { saved, typed, refusal }: { saved: number; typed?: string | number; refusal?: Refusal },
): JSX.Element {
  return (
    <input type="hidden" name="version" value={refusal?.code === "stale_version" ? saved : typed ?? saved} />
  );
}
