const FOR_STAFF = /^\/(admin|login|logout|password|setup)(\/|$)/;
/** The door is staffed by whoever can be found, so it speaks every language. Its printed lists are the office's. */
const DOOR = /^\/admin\/door(?!\/[^/]+\/lists)(\/|$)/;

/** Whether a route's words are among those that only a full catalogue has. `deno task words` goes by this too. */
export function isStaffPage(route: string): boolean {
  return FOR_STAFF.test(route) && !DOOR.test(route);
}
