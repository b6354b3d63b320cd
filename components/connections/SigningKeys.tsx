import type { JSX } from "preact";
import { Choices } from "@/components/changes/Choices.tsx";
import { useWords } from "@/components/i18n/words.tsx";
import { Badge } from "@/components/ui/Badge.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { time } from "@/lib/i18n/message.ts";
import type { Refusal } from "@/lib/platform/refusal.ts";
import { DISTRUST_EFFECTS, KEY_STATES, type ListedKey, NOTICE_HOURS } from "@/lib/tickets/replace_key.ts";
import { OwnPassword } from "./OwnPassword.tsx";

const TONES = { waiting: "info", signing: "success", trusted: "neutral", distrusted: "danger" } as const;

interface FormProps {
  values: Record<string, string>;
  refusal?: Refusal;
}

export function KeyList({ keys }: { keys: ListedKey[] }): JSX.Element {
  const t = useWords();
  return (
    <ul class="card divided">
      {keys.map(({ number, kid, state, signsFrom }) => (
        <li key={number} class="spread">
          <span>
            <strong>{t("Key {number}", { number })}</strong> <code>{kid}</code>{" "}
            {state === "waiting" && signsFrom && (
              <span class="muted">{t("from {time} UTC", { time: time(signsFrom, "UTC", "short") })}</span>
            )}
          </span>
          <Badge tone={TONES[state]}>{t(KEY_STATES[state])}</Badge>
        </li>
      ))}
    </ul>
  );
}

export function ReplaceKeyForm({ values, refusal }: FormProps): JSX.Element {
  const t = useWords();
  const options = [{
    value: "later",
    label: t("In {hours} hours", { hours: NOTICE_HOURS }),
    hint: t("Doors learn the new key before they meet its codes, so they can check them offline."),
  }, {
    value: "now",
    label: t("At once"),
    hint: t("A door that is offline just now refuses the new codes until it is online again."),
  }];
  return (
    <form method="post" class="card stack">
      <h2>{t("Replace the key")}</h2>
      <p>
        {t(
          "Tickets and season passes that have gone out keep working, printed ones too. Short codes do not change.",
        )}
      </p>
      <Choices
        legend={t("When the new key starts to sign")}
        type="radio"
        name="when"
        options={options}
        chosen={[values.when ?? "later"]}
      />
      <OwnPassword form="replace" refusal={refusal} />
      <div class="actions">
        <button type="submit" name="intent" value="replace" class="button primary">
          {t("Replace the key")}
        </button>
      </div>
    </form>
  );
}

export function DistrustKeyForm({ keys, values, refusal }: FormProps & { keys: ListedKey[] }): JSX.Element {
  const t = useWords();
  const options = keys.filter(({ state }) => state !== "distrusted")
    .map(({ number }) => ({ value: number, label: t("Key {number}", { number }) }));
  return (
    <form method="post" class="card stack">
      <h2>{t("If a key has leaked")}</h2>
      <p>
        {t(
          "Whoever has a key can make codes with it, even after it is replaced. You can stop trusting it, at a price:",
        )}
      </p>
      <ul>{DISTRUST_EFFECTS.map((effect, index) => <li key={index}>{t(effect)}</li>)}</ul>
      <Select
        name="number"
        label={t("The key that leaked")}
        options={[{ value: "", label: t("Choose a key") }, ...options]}
        value={values.number}
        required
        error={refusal?.details.fields?.number}
      />
      <OwnPassword form="distrust" refusal={refusal} />
      <div class="actions">
        <button type="submit" name="intent" value="distrust" class="button danger">
          {t("Stop trusting this key")}
        </button>
      </div>
    </form>
  );
}
