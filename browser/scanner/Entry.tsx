import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useWords } from "@/components/i18n/words.tsx";
import { readingsOf } from "@/lib/door/keyboard/readings.ts";
import { americanCharacter } from "./pressed_keys.ts";

interface EntryProps {
  ready: boolean;
  isBarcode: (typed: string, pressed: string) => boolean;
  onCode: (typed: string, pressed: string) => void;
  onName: (name: string) => void;
}

/** Any compact JWS, however short, is refused as a ticket and not searched for as a name. */
const FOREIGN_CODE = /eyJ[\w-]+\.[\w-]+\.[\w-]+$/;
const LONGEST_NAME = 100;
const KEYS_KEPT = 500;

/** One field for names and for a handheld scanner, which types a code and then Enter or Tab. */
export function Entry({ ready, isBarcode, onCode, onName }: EntryProps): JSX.Element {
  const t = useWords();
  const field = useRef<HTMLInputElement>(null);
  const pressed = useRef("");

  const submit = (event: Event): void => {
    event.preventDefault();
    const [text, keys] = [field.current!.value.trim(), pressed.current];
    field.current!.value = pressed.current = "";
    if (text.length > LONGEST_NAME || FOREIGN_CODE.test(text) || isCode(keys) || isBarcode(text, keys)) {
      onCode(text, keys);
    } else if (text) onName(text);
  };

  useEffect(() => {
    const catchTyping = (event: KeyboardEvent): void => {
      const { key, code, ctrlKey, metaKey, altKey } = event;
      if (ctrlKey || metaKey || altKey || field.current!.disabled) return;
      // An input method would keep Enter for itself, so the key's place counts as well as its name.
      if ([key, code].some((name) => name === "Enter" || name === "Tab")) {
        const typed = field.current!.value;
        if (
          isCode(typed) || isCode(pressed.current) || (key !== "Enter" && isBarcode(typed, pressed.current))
        ) submit(event);
        return;
      }
      if (key === "Backspace" || key === "Delete") pressed.current = "";
      const character = americanCharacter(event);
      pressed.current = (pressed.current + character).slice(-KEYS_KEPT);
      // Wherever the focus is, typing lands here; else a scanner's Enter would press whatever button had it.
      if (character || /^\S$/.test(key)) field.current!.focus({ preventScroll: true });
    };
    addEventListener("keydown", catchTyping);
    return () => removeEventListener("keydown", catchTyping);
  }, [onCode, onName]);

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
        />
      </div>
      <button type="submit" class="button" disabled={!ready}>
        {t("Check // button: check this ticket")}
      </button>
    </form>
  );
}

function isCode(text: string): boolean {
  return readingsOf(text).length > 0;
}
