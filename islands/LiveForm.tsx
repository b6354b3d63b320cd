import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { followForm } from "@/browser/checkout/follow_form.ts";
import { keepDetails } from "@/browser/checkout/kept_details.ts";

/**
 * Goes first in a form that takes money, and keeps its total up to date. Enter presses a form's first button, and
 * without script nothing tells in which field, so that button only updates.
 */
export default function LiveForm(): JSX.Element {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    followForm(button.current!);
    keepDetails(button.current!.form!);
    // If this page answered a post, Back and reload now ask for it afresh and do not post again.
    history.replaceState(history.state, "", location.href);
  }, []);
  return (
    <button
      ref={button}
      type="submit"
      class="visually-hidden"
      name="intent"
      value="update"
      formnovalidate
      tabindex={-1}
      aria-hidden="true"
    />
  );
}
