/**
 * What a Refresh header or tag says to load this page again. It names the address, because a browser that
 * arrived with a fragment, which redirects pass on, would otherwise only scroll to it.
 */
export function reloadAfter(seconds: number, { pathname, search }: URL): string {
  return `${seconds}; url=${pathname}${search}`;
}
