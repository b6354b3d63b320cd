import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";

interface EntryProps {
  ready: boolean;
  onCode: (code: string) => void;
  onName: (name: string) => void;
}

/** A compact JWS, even after letters that somebody left in the field. */
const CODE = /eyJ[\w-]+\.[\w-]+\.[\w-]+$/;
const LONGEST_NAME = 100;

/** One field for names and for a handheld scanner, which types a code and then Enter or Tab. */
export function Entry({ ready, onCode, onName }: EntryProps): JSX.Element {
  const t = useWords();
  const field = useRef<HTMLInputElement>(null);

  useEffect(() => {
    // Wherever the focus is, typing lands here; else a scanner's Enter would press whatever button had it.
    const catchTyping = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void => {
      if (/^\S$/.test(key) && !ctrlKey && !metaKey && !altKey) field.current?.focus({ preventScroll: true });
    };
    addEventListener("keydown", catchTyping);
    return () => removeEventListener("keydown", catchTyping);
  }, []);

  const submit = (event: Event): void => {
    event.preventDefault();
    const text = field.current!.value.trim();
    const code = CODE.exec(text)?.[0] ?? (text.length > LONGEST_NAME ? text : null);
    field.current!.value = "";
    if (code) onCode(code);
    else if (text) onName(text);
  };

  return (
    <form class="inline-form" onSubmit={submit}>
      <div class="field">
        <label for="entry">{t("Code, name or order reference")}</label>
        <input
          ref={field}
          id="entry"
          disabled={!ready}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterkeyhint="search"
          onKeyDown={(event) => event.key === "Tab" && CODE.test(event.currentTarget.value) && submit(event)}
        />
      </div>
      <button type="submit" class="button" disabled={!ready}>{t("Check")}</button>
    </form>
  );
}
