import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import type { Editor } from "./editor.ts";

/**
 * Stops the surrounding form from sending a plan that the server would refuse, and has the browser ask
 * before unsaved work is left behind.
 */
export function useSaveGuard(
  editor: Editor,
  input: RefObject<HTMLInputElement>,
  openedUnsaved: boolean,
  onRefused: () => void,
): void {
  useEffect(() => {
    let isSaving = false;
    const listeners = new AbortController();
    const options = { signal: listeners.signal };
    input.current?.form?.addEventListener("submit", (event) => {
      isSaving = !editor.problems.value.some((problem) => problem.blocksSaving);
      if (isSaving) return;
      event.preventDefault();
      onRefused();
    }, options);
    globalThis.addEventListener("beforeunload", (event) => {
      if (!isSaving && (openedUnsaved || editor.isChanged.value)) event.preventDefault();
      // If the save is stopped half-way, the page stays and its work is still unsaved.
      isSaving = false;
    }, options);
    return () => listeners.abort();
  }, [editor]);
}
