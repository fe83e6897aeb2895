// Step 4: runs the analysis, and shows and saves its result.

const ACTIVITIES = { Reading: "Reading the files…", Locating: "Looking for the source…", Reporting: "Writing the report…" };

const result = document.querySelector("#result");
const frame = result.querySelector("iframe");
const start = document.querySelector("#start");
const cancel = document.querySelector("#cancel");
const bar = document.querySelector("progress");
const activity = document.querySelector("#activity");
const runProblem = document.querySelector("#run-problem");
let running = null;

/** An answer must never stand beside files or settings that it did not come from. */
export function withdrawResult(why = "") {
  running?.abort();
  result.hidden = true;
  frame.removeAttribute("srcdoc");
  activity.textContent = why;
  showProblem(runProblem);
}

export function allowRun(isAllowed, why) {
  start.disabled = !isAllowed;
  activity.textContent = isAllowed ? "" : why;
}

export async function run(files, settings) {
  withdrawResult();
  running = new AbortController();
  showBusy(true);
  try {
    let last = {};
    for await (last of submit("/locate", files, settings, running.signal)) {
      if (last.activity) showProgress(last);
    }
    activity.textContent = "";
    if (last.report) showResult(last);
    else showProblem(runProblem, ...explain(last.error ?? { text: "PatientZero stopped before it had an answer.", options: [] }, true));
  } catch (error) {
    if (error.name === "AbortError") return;
    activity.textContent = "";
    showProblem(runProblem, error.message);
  } finally {
    showBusy(false);
  }
}

function showBusy(isBusy) {
  const hadFocus = [start, cancel].includes(document.activeElement);
  start.hidden = isBusy;
  cancel.hidden = !isBusy;
  bar.hidden = !isBusy;
  bar.removeAttribute("value");
  if (hadFocus) (isBusy ? cancel : start).focus();
}

function showProgress({ activity: now, share }) {
  const text = ACTIVITIES[now] ?? `${now}…`;
  if (activity.textContent !== text) activity.textContent = text;
  if (share > 0) bar.value = share;
  else bar.removeAttribute("value");
}

function showResult({ report, table, command }) {
  offerFile("#save-report", "text/html", report);
  // Without this mark, Excel garbles names with accents.
  offerFile("#save-table", "text/csv", /\P{ASCII}/u.test(table) ? `\ufeff${table}` : table);
  offerFile("#save-command", "text/plain", `${command}\n`);
  frame.srcdoc = report;
  result.hidden = false;
  result.focus({ preventScroll: true });
  result.scrollIntoView();
}

function offerFile(selector, type, content) {
  const link = document.querySelector(selector);
  URL.revokeObjectURL(link.href);
  link.href = URL.createObjectURL(new Blob([content], { type: `${type};charset=utf-8` }));
}

cancel.addEventListener("click", () => withdrawResult("Cancelled."));

// The frame grows with the report, so that the page has one scroll bar.
frame.addEventListener("load", () => {
  const body = frame.contentDocument.body;
  const fit = () => { frame.style.height = `${body.offsetHeight + 4}px`; };
  if (frame.srcdoc) new frame.contentWindow.ResizeObserver(() => requestAnimationFrame(fit)).observe(body);
});
