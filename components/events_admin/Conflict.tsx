import type { JSX } from "preact";
import { Rich } from "@/components/i18n/Rich.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { useWords } from "@/components/i18n/words.tsx";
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
  const t = useWords();
  const shown = differences.filter(({ saved, typed }) => saved !== typed.replaceAll("\r\n", "\n"));
  return (
    <div class="stack-small">
      <Notice tone="danger" title={message}>
        <p>
          <Rich
            text={msg(
              "What you typed is still in the form. Save again to replace their version with yours, or " +
                "<link>start again from theirs</link>.",
            )}
            tags={{ link: (text) => <a href="">{text}</a> }}
          />
        </p>
      </Notice>
      {shown.length > 0 && (
        <ScrollTable label={t("What differs")}>
          <thead>
            <tr>
              <th scope="col">{t("What differs")}</th>
              <th scope="col">{t("Saved now")}</th>
              <th scope="col">{t("Yours")}</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ label, saved, typed }) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                <td class="keep-lines">{saved || t("(empty)")}</td>
                <td class="keep-lines">{typed || t("(empty)")}</td>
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
