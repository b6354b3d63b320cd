// The server prices the form as it stands, and the parts of its answer marked `data-live` replace those on the page.

const TYPING_PAUSE_MS = 500;
const CHOICE_PAUSE_MS = 50;
const PRICED = /^(price-|addOn-|promoCode$|giftCards$|suggestedDonation$)/;
/** Half a code would be refused, and counted as a wrong guess, so codes wait until they are finished. */
const WHILE_TYPED = ["donation"];
const ORDERS_ON_ENTER = ["name", "email", "phone"];

/** `update` is the form's first button, which posts `intent=update`. */
export function followForm(update: HTMLButtonElement): void {
  const form = update.form!;
  const field = (name: string): HTMLInputElement | null => form.querySelector(`input[name="${name}"]`);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let latest = 0;

  function stop(): void {
    clearTimeout(timer);
    latest++;
  }

  function ask(pauseMs: number, pressed = false): void {
    stop();
    const asked = latest;
    timer = setTimeout(async () => {
      const answer = await priced(form).catch(() => null);
      if (asked !== latest) return;
      // An answer about other seats must not change what the button agrees to.
      const usable = answer !== null && holdsOf(answer) === holdsOf(form);
      form.toggleAttribute("data-following", usable);
      if (usable) show(form, answer);
      else if (pressed) postWhole(form);
    }, pauseMs);
  }

  form.addEventListener("input", ({ target }) => {
    const { name } = target as HTMLInputElement;
    if (name === "donation") {
      form.querySelectorAll<HTMLInputElement>("[name=suggestedDonation]").forEach((one) =>
        one.checked = false
      );
    }
    if (WHILE_TYPED.includes(name)) ask(TYPING_PAUSE_MS);
  });
  form.addEventListener("change", ({ target }) => {
    const { name, type } = target as HTMLInputElement;
    if (name === "suggestedDonation") field("donation")!.value = "";
    // A field that is left for the button that orders must not move that button, or change it, under the finger.
    if (name === "email" || PRICED.test(name)) {
      ask(/text|email/.test(type) ? TYPING_PAUSE_MS : CHOICE_PAUSE_MS);
    }
  });
  form.addEventListener("click", (event) => {
    const button = (event.target as Element).closest("button");
    if (button?.name === "useEmail") {
      field("email")!.value = button.value;
      field("email")!.focus();
    } else if (button?.name !== "intent" || button.value !== "update") return;
    event.preventDefault();
    ask(0, true);
  });
  form.addEventListener("keydown", (event) => {
    const order = form.querySelector<HTMLButtonElement>("[data-live=order]");
    const { name } = event.target as HTMLInputElement;
    if (event.key !== "Enter" || event.isComposing || !order || !ORDERS_ON_ENTER.includes(name)) return;
    event.preventDefault();
    order.click();
  });
  form.addEventListener("submit", stop);
  // Back may restore the page as it was left, still asking for money that has been paid since.
  addEventListener("pageshow", async (event) => {
    if (!(event as PageTransitionEvent).persisted) return;
    const answer = await priced(form).catch(() => form);
    if (!answer || holdsOf(answer) !== holdsOf(form)) location.replace(location.pathname + location.search);
  });
  form.toggleAttribute("data-following", true);
}

async function priced(form: HTMLFormElement): Promise<Element | null> {
  const body = new URLSearchParams();
  new FormData(form).forEach((value, name) => body.append(name, String(value)));
  body.set("intent", "update");
  const response = await fetch(location.href, { method: "POST", body });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return page.querySelector("[data-live=order]")?.closest("form") ?? null;
}

function holdsOf(form: Element): string {
  return Array.from(
    form.querySelectorAll<HTMLInputElement>("[name=hold], [name=holdId]"),
    ({ value }) => value,
  )
    .join();
}

function postWhole(form: HTMLFormElement): void {
  const intent = Object.assign(document.createElement("input"), { type: "hidden", name: "intent" });
  intent.value = "update";
  form.append(intent);
  form.submit();
  intent.remove();
}

function show(form: HTMLFormElement, answer: Element): void {
  const markup = (part: Element): string => part.innerHTML.replace(/ checked(="[^"]*")?/g, "");
  form.querySelectorAll<HTMLElement>("[data-live]").forEach((part) => {
    const fresh = answer.querySelector(`[data-live="${part.dataset.live}"]`);
    if (markup(part) !== (fresh ? markup(fresh) : "")) {
      part.replaceChildren(...Array.from(fresh?.childNodes ?? []));
    }
    part.toggleAttribute("disabled", !!fresh?.hasAttribute("disabled"));
  });
  for (const name of ["promoCode", "giftCards", "donation"]) {
    const [input, fresh] = [form, answer].map((root) => root.querySelector(`input[name=${name}]`));
    for (const attribute of ["aria-invalid", "aria-describedby"]) {
      const value = fresh?.getAttribute(attribute);
      if (value) input?.setAttribute(attribute, value);
      else input?.removeAttribute(attribute);
    }
  }
}
