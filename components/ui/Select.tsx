import type { JSX } from "preact";
import { controlAttributes, type ControlProps, Labelled } from "./Labelled.tsx";

interface OwnProps extends ControlProps {
  /** A plain string is its own label. */
  options: readonly (string | { value: string | number; label: string })[];
  value?: string | number | null;
}

type SelectProps = OwnProps & Omit<JSX.SelectHTMLAttributes<HTMLSelectElement>, keyof OwnProps>;

export function Select(
  { name, label, id, hint, error, options, value, ...select }: SelectProps,
): JSX.Element {
  const control = { name, label, id, hint, error };
  const choices = options.map((option) =>
    typeof option === "string" ? { value: option, label: option } : option
  );
  return (
    <Labelled {...control}>
      <select {...select} {...controlAttributes(control)}>
        {choices.map((choice) => (
          <option
            key={choice.value}
            value={choice.value}
            selected={String(choice.value) === String(value ?? "")}
          >
            {choice.label}
          </option>
        ))}
      </select>
    </Labelled>
  );
}
