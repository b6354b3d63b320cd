import { english } from "@/lib/i18n/english.ts";
import { msg } from "@/lib/i18n/message.ts";

/** Why Usher itself gave an attempt up. The delivery log stores the key. */
export const FAILURES = {
  switched_off: msg("The webhook is switched off."),
  paused: msg("Paused, because the endpoint keeps failing."),
  late: msg("The endpoint did not answer in time."),
  private_target: msg(
    "That address is private, loopback or link-local. Set {setting} to allow such addresses.",
    { setting: "WEBHOOKS_ALLOW_PRIVATE=true" },
  ),
};

export type Failure = keyof typeof FAILURES;

/** An error of the given class that carries its code to the delivery log. */
export function failureError(failure: Failure, Kind: new (message: string) => Error = Error): Error {
  return Object.assign(new Kind(english(FAILURES[failure])), { failure });
}

export function failureOf(error: Error): Failure | null {
  return "failure" in error ? error.failure as Failure : null;
}
