// Talks to PatientZero on this computer. These scripts are joined into one module, so they share their names.

const token = new URLSearchParams(location.search).get("token");

async function ask(path, options) {
  let response;
  try {
    response = await fetch(`${path}?token=${token}`, options);
  } catch (error) {
    if (error.name === "AbortError") throw error;
    throw new Error("PatientZero does not answer. If it is still running, choose your files again: one may have changed.");
  }
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Sends the files and the settings, and yields each line of the answer as it comes. */
export async function* submit(path, files, settings, signal) {
  const body = new FormData();
  const size = Object.values(files).reduce((sum, file) => sum + file.size, 0);
  if (size > Number(document.body.dataset.mostBytes)) throw new Error(document.body.dataset.tooLarge);
  for (const [name, value] of Object.entries({ ...files, ...settings })) body.append(name, value);
  const response = await ask(path, { method: "POST", body, signal });
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const lines = (rest + part.value).split("\n");
    rest = lines.pop();
    for (const line of lines) yield JSON.parse(line);
  }
}

/** Builds an element. Strings become text, never markup. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function showProblem(box, ...parts) {
  box.hidden = parts.length === 0;
  box.replaceChildren(...parts);
}

document.querySelector("#quit").addEventListener("click", async () => {
  await ask("/quit", { method: "POST" }).catch(() => {});
  document.body.replaceChildren(element("h1", {}, "PatientZero has stopped"), element("p", {}, "You can close this tab."));
});
