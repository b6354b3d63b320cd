/** The subject of every mail about an event, so that a rehearsal's is never taken for a real one. */
export function mailSubject(
  { testMode, title }: { testMode: boolean; title: string },
  words: string,
): string {
  return `${testMode ? "[TEST] " : ""}${words}: ${title}`;
}
