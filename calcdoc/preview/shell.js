// Waits for each new version and swaps it in without a reload, which keeps the scroll position.
const messages = document.getElementById("messages");
const report = document.getElementById("report");
let shownHtml = "";

function say(text, isStale) {
  const before = report.getBoundingClientRect().top;
  messages.textContent = text;
  messages.hidden = !text;
  messages.className = isStale ? "stale" : "";
  if (scrollY > 0) scrollBy(0, report.getBoundingClientRect().top - before);
}

function show(html) {
  const page = new DOMParser().parseFromString(html, "text/html");
  const css = [...page.head.querySelectorAll("style")].map((style) => style.textContent).join("");
  const style = document.getElementById("report-style");
  if (style.textContent !== css) style.textContent = css;
  const position = scrollY;
  document.title = page.title;
  report.replaceChildren(...page.body.childNodes);
  scrollTo(scrollX, position);
  shownHtml = html;
}

async function follow() {
  for (let version = -1; ; ) {
    try {
      const state = await (await fetch(`/state?${version}`)).json();
      version = state.version;
      if (state.html !== shownHtml) show(state.html);
      const stale = state.is_stale && state.html ? "\n\nBelow is the last version without errors." : "";
      say(state.messages + stale, state.is_stale);
    } catch {
      say("calcdoc watch has stopped; this page is no longer kept up to date.", true);
      version = -1;
      await new Promise((resume) => setTimeout(resume, 1000));
    }
  }
}

follow();
