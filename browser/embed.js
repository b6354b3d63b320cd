// Lists what is on, or one show's dates, on the venue's own site. It sets only text and inline styles, so it
// takes the host page's type and colours, and passes a strict policy there.
(() => {
  const script = document.currentScript;
  const { origin, host } = new URL(script.src);
  const { show = "", limit, plain } = script.dataset;
  const language = script.closest("[lang]")?.lang ?? "";

  function add(parent, tag, name, text, style = "") {
    const element = parent.appendChild(document.createElement(tag));
    element.className = `usher-${name}`;
    element.textContent = text;
    if (plain === undefined) element.style.cssText = style;
    return element;
  }

  function draw(box, { language: used, items, empty, more }) {
    const base = (tag) => tag.toLowerCase().split("-")[0];
    // Only if need be, since a page that is asked for in a language cannot be cached.
    const query = base(used) === base(language) && base(used) !== base(navigator.language)
      ? `?lang=${used}`
      : "";
    const shown = items.slice(0, Number(limit) > 0 ? Number(limit) : undefined);
    box.lang = used;
    if (shown.length === 0) return add(box, "p", "empty", empty);
    const list = add(box, "ul", "list", "", "list-style:none;margin:0;padding:0");
    for (const { path, title, details, offer } of shown) {
      const row = add(
        list,
        "li",
        "item",
        "",
        "display:flex;flex-wrap:wrap;justify-content:space-between;align-items:baseline;gap:.2em 1.5em;" +
          "margin:0;padding:.8em 0;border-bottom:1px solid #8886;overflow-wrap:break-word",
      );
      const about = add(row, "div", "about", "", "flex:1 1 16em;min-width:0");
      add(about, "a", "title", title, "font-weight:bold").href = origin + path + query;
      if (details) add(about, "div", "details", details);
      add(row, "div", "offer", offer);
    }
    if (more.isNeeded || shown.length < items.length) {
      add(add(box, "p", "more", ""), "a", "link", more.label).href = origin + more.path + query;
    }
  }

  const box = document.createElement("div");
  box.className = "usher-embed";
  script.after(box);
  const headers = language ? { "accept-language": language } : {};
  fetch(`${origin}/embed.json?show=${encodeURIComponent(show)}`, { headers, credentials: "omit" })
    .then((answer) => answer.ok ? answer.json() : Promise.reject())
    .then((listing) => draw(box, listing))
    .catch(() => add(box, "a", "link", host).href = origin);
})();
