/** Keeps a browser's translator off an element. Preact types `translate` as a boolean, and leaves a false one out of HTML. */
export const AS_WRITTEN: object = { translate: "no" };
