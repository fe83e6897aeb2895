// Step 2: shows how each file was read, and keeps the user's corrections.

const form = document.querySelector("#settings");

const MEANINGS = [
  ["I", "A case", ["Reached", "Infectious"]],
  ["R", "Recovered", ["Recovered"]],
  ["E", "Incubating", ["Exposed"]],
  ["S", "Not a case", ["Susceptible"]],
  ["?", "Not known", ["Unobserved"]],
];

const plural = (count, one, many = `${one}s`) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

const labelOf = control => (control.closest("label") ?? control.firstElementChild).firstChild.textContent.trim();

/** A message from the server, followed by links to the controls that can settle it. */
export function explain({ text, options }, isFault) {
  const controls = options.map(name => form.elements[name]).filter(control => control?.closest("#check"));
  if (options.includes("date-order")) document.querySelector("#date-order").hidden = false;
  const links = controls.filter(control => !control.closest("[hidden]")).map(control => {
    if (isFault) control.setAttribute("aria-invalid", "true");
    const onclick = () => (control.querySelector("[aria-invalid], fieldset select") ?? control).focus();
    return element("button", { type: "button", className: "link", onclick }, `Set “${labelOf(control)}”`);
  });
  return [text, ...links.flatMap(link => [" ", link])];
}

export class Reading {
  /** Only what the user changed, by the option's name. All else is left to the reader. */
  corrections = {};
  meanings = new Map();

  constructor(role) {
    this.box = document.querySelector(`#${role}-reading`);
    this.selects = [...this.box.querySelectorAll("select")];
  }

  forget() {
    this.corrections = {};
    this.meanings.clear();
  }

  correct(select) {
    if ("word" in select.dataset) {
      this.meanings.set(select.dataset.word, select.value);
      return;
    }
    // Another sheet, or another first row, has other columns.
    if ("sheet" in select.dataset) this.forget();
    if ("header" in select.dataset) {
      for (const other of this.selects.filter(each => each.dataset.role)) delete this.corrections[other.name];
    }
    if (select.name === "state-column") this.meanings.clear();
    if (select.name === "times") delete this.corrections.until;
    if (select.name === "until") this.corrections.times ??= form.elements.times.value;
    this.corrections[select.name] = select.value;
  }

  settings() {
    const { until, ...settings } = this.corrections;
    if (settings.times && until) settings.times += `,${until}`;
    settings.states = [...this.meanings].filter(([, state]) => state).map(pair => pair.join("=")).join(",");
    return Object.fromEntries(Object.entries(settings).filter(([, value]) => value));
  }

  /** Shows what was read of the file, or else why nothing was. */
  show(file, otherwise = "") {
    const { sheets = [], headings = [], rows = [], columns = [], notes = [], words = [], error } = file ?? {};
    const width = Math.max(headings.length, ...rows.map(row => row.length));
    const titles = Array.from({ length: width }, (_, index) => headings[index] || `Column ${index + 1}`);
    for (const select of this.selects) {
      select.removeAttribute("aria-invalid");
      select.parentElement.hidden = "sheet" in select.dataset ? sheets.length < 2 : width === 0;
      if ("sheet" in select.dataset) this.offer(select, sheets.map(name => [name, name]), file?.sheet);
      else if ("header" in select.dataset) select.value = this.corrections[select.name] ?? (headings.length ? "yes" : "no");
      else this.offerColumns(select, titles, headings, file);
      if (select.name === "until") select.parentElement.hidden ||= !form.elements.times.value;
    }
    this.showRows(titles, rows, columns);
    this.showWords(words);
    this.box.querySelector(".summary").textContent = file && !error ? summary(file.counts) : otherwise;
    const unknown = words.filter(({ state }) => !state).map(({ word }) => `“${word}”`);
    const fault = error && unknown.length > 0 ? { text: `Please say what ${unknown.join(", ")} means.`, options: ["states"] } : error;
    showProblem(this.box.querySelector(".problem"), ...(fault ? explain(fault, true) : []));
    const said = notes.filter(note => note.text).map(note => element("li", {}, ...explain(note, false)));
    this.box.querySelector(".notes").replaceChildren(...said);
  }

  offer(select, choices, found) {
    const value = this.corrections[select.name] ?? found;
    const open = choices.some(([each]) => each === value) ? [] : [["", "Choose…"]];
    select.replaceChildren(...[...open, ...choices].map(([each, text]) => new Option(text, each, false, each === value)));
  }

  offerColumns(select, titles, headings, file) {
    // A column goes by its heading where that leaves no doubt, which makes the saved command easy to read.
    const isPlain = name => /^[\p{L}][\p{L}\p{N} _]*$/u.test(name) && !["none", "count"].includes(name)
      && headings.filter(other => other.toLowerCase() === name.toLowerCase()).length === 1;
    const values = titles.map((_, index) => (isPlain(headings[index] ?? "") ? headings[index] : `${index + 1}`));
    const { role, none, noneText = "Not used" } = select.dataset;
    const choices = [...(none === undefined ? [] : [[none, noneText]]), ...values.map((value, index) => [value, titles[index]])];
    const unused = file?.error && file.columns.length === 0 && select.closest("#cases-reading") ? undefined : none;
    this.offer(select, choices, values[file?.columns.find(column => column.role === role)?.index] ?? unused);
  }

  showRows(titles, rows, columns) {
    const uses = titles.map((_, index) => columns.find(column => column.index === index)?.role)
      .map(role => role && this.selects.find(select => select.dataset.role === role));
    const cell = (tag, index, ...content) => element(tag, { className: uses[index] ? "used" : "" }, ...content);
    const head = titles.map((title, index) =>
      cell("th", index, element("small", {}, uses[index] ? labelOf(uses[index]) : ""), element("bdi", {}, title)));
    const body = rows.map(row => element("tr", {}, ...titles.map((_, index) => cell("td", index, row[index] ?? ""))));
    const pane = this.box.querySelector(".rows");
    pane.hidden = rows.length === 0;
    pane.replaceChildren(element("table", {}, element("tr", {}, ...head), ...body));
  }

  showWords(words) {
    const box = this.box.querySelector("#words");
    if (!box) return;
    const focused = document.activeElement.dataset.word;
    box.hidden = words.length === 0;
    box.lastElementChild.replaceChildren(...words.map(({ word, state }) => {
      const select = element("select", {});
      select.dataset.word = word;
      this.offer(select, MEANINGS, MEANINGS.find(([, , states]) => states.includes(state))?.[0]);
      if (!state) select.setAttribute("aria-invalid", "true");
      return element("label", {}, element("bdi", {}, `“${word}”`), select);
    }));
    [...box.elements].find(select => select.dataset.word === focused)?.focus();
  }
}

function summary(counts) {
  if (counts.case !== undefined) {
    return `Found ${plural(counts.case, "case")}${counts.onset ? `, ${counts.onset.toLocaleString("en")} with an onset` : ""}.`;
  }
  const timed = counts["timed contact"];
  const pairs = plural(counts.edge ?? counts["directed edge"], "pair");
  return `Found ${plural(counts.node, "person", "people")} and ${pairs} who met${timed ? `, on ${plural(timed, "occasion")}` : ""}.`;
}
