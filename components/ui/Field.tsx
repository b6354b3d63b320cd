import type { JSX } from "preact";
import { controlAttributes, type ControlProps, Labelled } from "./Labelled.tsx";

type FieldProps = ControlProps & Omit<JSX.InputHTMLAttributes<HTMLInputElement>, keyof ControlProps>;

/** A labelled input. A password is never written back into the page. */
export function Field({ name, label, id, hint, error, value, ...input }: FieldProps): JSX.Element {
  const control = { name, label, id, hint, error };
  return (
    <Labelled {...control}>
      <input
        {...input}
        {...controlAttributes(control)}
        value={input.type === "password" ? undefined : value}
      />
    </Labelled>
  );
}
