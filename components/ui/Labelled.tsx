import { useWords } from "@/components/i18n/words.tsx";
import type { Message } from "@/lib/i18n/message.ts";
import type { ComponentChildren, JSX } from "preact";

export interface ControlProps {
  name: string;
  label: string;
  /** Made from the name unless given. Needed when two forms on one page share a name. */
  id?: string;
  hint?: ComponentChildren;
  error?: Message;
}

interface ControlAttributes {
  id: string;
  name: string;
  "aria-describedby"?: string;
  "aria-invalid"?: true;
}

/** The attributes that tie a control to its label, hint and error. */
export function controlAttributes({ name, id, hint, error }: ControlProps): ControlAttributes {
  const controlId = id ?? `field-${name.replace(/\s/g, "-")}`;
  const described = [error && `${controlId}-error`, hint && `${controlId}-hint`].filter(Boolean);
  return {
    id: controlId,
    name,
    "aria-describedby": described.join(" ") || undefined,
    "aria-invalid": error ? true : undefined,
  };
}

export function ControlNotes(control: ControlProps): JSX.Element {
  const t = useWords();
  const { id } = controlAttributes(control);
  return (
    <>
      {control.error && <p class="error" id={`${id}-error`}>{t(control.error)}</p>}
      {control.hint && <p class="hint" id={`${id}-hint`}>{control.hint}</p>}
    </>
  );
}

export function Labelled(
  { children, ...control }: ControlProps & { children: ComponentChildren },
): JSX.Element {
  return (
    <div class="field">
      <label for={controlAttributes(control).id}>{control.label}</label>
      {children}
      <ControlNotes {...control} />
    </div>
  );
}
