import type { JSX } from "preact";

export function RemoveDemo(): JSX.Element {
  return (
    <form method="post" action="/admin/remove-demo" class="card spread">
      <p class="prose">
        <strong>The demo is still here.</strong>{" "}
        Removing it deletes its events, venues and test orders, with any changes that you made to them. Events
        with real orders stay, and so does whatever your own events use.
      </p>
      <button type="submit" class="button">Remove the demo</button>
    </form>
  );
}
