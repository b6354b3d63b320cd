import type { Message } from "@/lib/i18n/message.ts";

/** One thing that trying an outside service showed. Unless it is good, it names the cause and the remedy. */
export interface Finding {
  /** With a "warning" the service can be used, and with a "fault" it cannot. */
  result: "good" | "warning" | "fault";
  text: Message;
  /** Nothing was found wrong, but it could not be looked at. */
  isUnproven?: boolean;
}

export const good = (text: Message): Finding => ({ result: "good", text });
export const warning = (text: Message): Finding => ({ result: "warning", text });
export const fault = (text: Message): Finding => ({ result: "fault", text });

export function hasFault(findings: Finding[]): boolean {
  return findings.some(({ result }) => result === "fault");
}
