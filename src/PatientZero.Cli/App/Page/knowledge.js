// Step 3: turns what the user knows into options.

export function knowledge() {
  const settings = {};
  for (const sentence of document.querySelectorAll("[data-delay]")) {
    const [mean, spread] = [...sentence.querySelectorAll("input")].map(input => input.valueAsNumber);
    if (!Number.isNaN(mean)) settings[sentence.dataset.delay] = spread > 0 ? `gamma(${mean},${spread})` : `${mean}`;
  }
  for (const input of document.querySelectorAll("[data-percent]")) {
    if (input.value) settings[input.name] = `${Number((input.valueAsNumber / 100).toPrecision(12))}`;
  }
  for (const box of document.querySelectorAll(".tick :checked")) settings[box.name] = box.value;
  return settings;
}

/** Fills in the sentences, as for an example. A delay is a mean and a spread. */
export function setKnowledge(known) {
  for (const input of document.querySelectorAll("#know [type=checkbox]")) input.checked = false;
  for (const input of document.querySelectorAll("[data-percent]")) input.value = known[input.name] ?? "";
  for (const sentence of document.querySelectorAll("[data-delay]")) {
    for (const [place, input] of sentence.querySelectorAll("input").entries()) {
      input.value = known[sentence.dataset.delay]?.[place] ?? "";
    }
  }
}

// A spread means nothing without its mean, and must not be dropped silently.
for (const sentence of document.querySelectorAll("[data-delay]")) {
  const [mean, spread] = sentence.querySelectorAll("input");
  spread.addEventListener("input", () => { mean.required = spread.value !== ""; });
}
