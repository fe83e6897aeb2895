// Step 1: takes the files, and ties the steps together.

const EXAMPLES = {
  ward: {
    files: { contacts: "ward-contacts.csv", cases: "ward-cases.csv", tests: "ward-tests.csv" },
    corrections: { times: "start", until: "end" },
    known: { "onset-delay": [3, 1], latent: [2, 1], infectious: [5, 2], missed: 10 },
  },
  town: { files: { contacts: "contacts.csv", cases: "cases.csv" }, corrections: {}, known: {} },
};

const chosen = {};
const readings = { contacts: new Reading("contacts"), cases: new Reading("cases") };
const filesProblem = document.querySelector("#files-problem");
let previewing = null;
let contactsHaveSheets = false;
let showsExample = false;

/** A workbook of several sheets serves as the case list too, until another is chosen. */
const files = () => (contactsHaveSheets ? { cases: chosen.contacts, ...chosen } : { ...chosen });

function settings() {
  const order = form.elements["date-order"].value;
  return { ...readings.contacts.settings(), ...readings.cases.settings(), ...(order && { "date-order": order }), ...knowledge() };
}

function put(role, file) {
  if (file) chosen[role] = file;
  else delete chosen[role];
  readings[role]?.forget();
  if (role !== "contacts") return;
  contactsHaveSheets = false;
  if (!chosen.cases) readings.cases.forget();
}

function clear() {
  for (const role of ["contacts", "cases", "tests"]) put(role, null);
  form.elements["date-order"].value = "";
  setKnowledge({});
  showsExample = false;
}

/** Of several files dropped at once, the names tell which is which. The user can swap them. */
function take(dropped, role) {
  // Nothing of an example may slip into a real analysis.
  if (showsExample) clear();
  const open = ["contacts", "cases", "tests"];
  const named = file => open.find(each => ({ contacts: /contact|edge|network/i, cases: /case|line.?list/i, tests: /test|swab/i })[each].test(file.name));
  if (dropped.length === 1) put(role ?? named(dropped[0]) ?? open.find(each => !chosen[each]) ?? "contacts", dropped[0]);
  else {
    for (const file of dropped.toSorted((one, other) => !named(one) - !named(other)).slice(0, open.length)) {
      put(open.splice(open.indexOf(named(file) ?? open[0]), 1)[0], file);
    }
  }
  preview();
}

function showFiles() {
  for (const drop of document.querySelectorAll(".drop")) {
    const file = files()[drop.dataset.file];
    drop.classList.toggle("filled", Boolean(file));
    drop.querySelector("bdi").textContent = file?.name ?? "";
    drop.querySelector(".link").hidden = !chosen[drop.dataset.file];
  }
  document.querySelector("#swap").hidden = !(chosen.contacts && chosen.cases);
  for (const step of document.querySelectorAll("#check, #know, #run")) step.hidden = !chosen.contacts;
}

async function preview() {
  previewing?.abort();
  withdrawResult();
  showProblem(filesProblem);
  showFiles();
  allowRun(false, "Reading the files…");
  if (!chosen.contacts) return;
  previewing = new AbortController();
  const check = document.querySelector("#check");
  check.ariaBusy = "true";
  try {
    for await (const { files: read } of submit("/preview", files(), settings(), previewing.signal)) {
      if (!contactsHaveSheets && read[0].sheets.length > 1 && !chosen.cases) {
        contactsHaveSheets = true;
        return preview();
      }
      showReadings(read);
    }
  } catch (error) {
    if (error.name === "AbortError") return;
    showReadings([]);
    showProblem(filesProblem, error.message);
  }
  check.ariaBusy = "false";
}

function showReadings([contacts, cases]) {
  document.querySelector("#date-order").hidden = !form.elements["date-order"].value;
  readings.contacts.show(contacts);
  readings.cases.show(cases, cases ? "" : files().cases ? "These are read once the contacts are." : "Choose the cases in step 1.");
  allowRun(Boolean(cases && !cases.error), files().cases ? "First settle the problem shown in red." : "First choose the cases in step 1.");
}

async function loadExample({ files: names, corrections, known }) {
  const fetched = async name => new File([await (await ask(`/examples/${name}`)).blob()], name);
  const loaded = await Promise.all(Object.entries(names).map(async ([role, name]) => [role, await fetched(name)]));
  clear();
  for (const [role, file] of loaded) put(role, file);
  readings.contacts.corrections = { ...corrections };
  setKnowledge(known);
  showsExample = true;
  await preview();
}

for (const drop of document.querySelectorAll(".drop")) {
  const input = drop.querySelector("input");
  input.addEventListener("change", () => {
    if (input.files.length > 0) take([...input.files], drop.dataset.file);
    // Choosing the same file again, after editing it, must count as a change.
    input.value = "";
  });
  drop.querySelector(".link").addEventListener("click", () => {
    put(drop.dataset.file, null);
    input.focus();
    preview();
  });
}

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, event => {
    // Left to itself, the browser would replace the page with the file.
    event.preventDefault();
    const target = event.target.closest?.(".drop");
    for (const drop of document.querySelectorAll(".drop")) drop.classList.toggle("over", type === "dragover" && drop === target);
    if (type === "drop" && event.dataTransfer.files.length > 0) take([...event.dataTransfer.files], target?.dataset.file);
  });
}

for (const button of document.querySelectorAll("[data-example]")) {
  button.addEventListener("click", () =>
    loadExample(EXAMPLES[button.dataset.example]).catch(error => showProblem(filesProblem, error.message)));
}

document.querySelector("#swap").addEventListener("click", () => {
  const { contacts, cases } = chosen;
  put("contacts", cases);
  put("cases", contacts);
  preview();
});

form.addEventListener("input", ({ target }) => {
  if (target.closest("#know")) withdrawResult(start.disabled ? activity.textContent : "");
});

form.addEventListener("change", ({ target }) => {
  if (!target.closest("#check")) return;
  Object.values(readings).find(reading => reading.box.contains(target))?.correct(target);
  preview();
});

form.addEventListener("submit", event => {
  event.preventDefault();
  if (!start.hidden) run(files(), settings());
});
