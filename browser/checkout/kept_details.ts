const FIELDS = "input[name=name], input[name=email], input[name=phone]";
const KEY = "buyer";

/** Keeps who is buying in this tab while they go back for other seats, and forgets it once they order. */
export function keepDetails(form: HTMLFormElement): void {
  const inputs = Array.from(form.querySelectorAll<HTMLInputElement>(FIELDS));
  const save = (): void =>
    sessionStorage.setItem(KEY, JSON.stringify(inputs.map(({ name, value }) => [name, value])));
  try {
    const kept = new Map<string, string>(JSON.parse(sessionStorage.getItem(KEY) ?? "[]"));
    for (const input of inputs) {
      if (input.value || !kept.get(input.name)) continue;
      input.value = kept.get(input.name)!;
      input.closest("details")?.setAttribute("open", "");
    }
    if (inputs.length > 0) save();
  } catch {
    // Storage is switched off, and the form works without it.
    return;
  }
  if (inputs.length > 0) form.addEventListener("change", save);
  form.querySelector("[data-live=order]")?.addEventListener("click", () => {
    if (form.checkValidity()) sessionStorage.removeItem(KEY);
  });
}
