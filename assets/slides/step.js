"use strict";

const slides = [...document.querySelectorAll("section")];
const parts = slides.flatMap((slide, index) => (slide.classList.contains("part") ? [index] : []));
let shown = 0;

function show(index) {
  slides[shown].classList.remove("shown");
  shown = Math.max(0, Math.min(slides.length - 1, index));
  slides[shown].classList.add("shown");
  document.querySelector("output").textContent = `${shown + 1} / ${slides.length}`;
  location.replace(`#${shown + 1}`);
}

function showLinked() {
  show((parseInt(location.hash.slice(1), 10) || 1) - 1);
}

const moves = {
  ArrowRight: () => shown + 1,
  ArrowDown: () => shown + 1,
  PageDown: () => shown + 1,
  " ": () => shown + 1,
  ArrowLeft: () => shown - 1,
  ArrowUp: () => shown - 1,
  PageUp: () => shown - 1,
  Home: () => 0,
  End: () => slides.length - 1,
  n: () => parts.find((index) => index > shown) ?? slides.length - 1,
  p: () => parts.findLast((index) => index < shown) ?? 0,
};

addEventListener("keydown", (event) => {
  if (event.key in moves && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    show(moves[event.key]());
  }
});
addEventListener("hashchange", showLinked);
document.getElementById("back").onclick = () => show(shown - 1);
document.getElementById("on").onclick = () => show(shown + 1);

// Small figures grow with the screen, but only so far, so that their text stays the size of the rest.
for (const svg of document.querySelectorAll("svg")) {
  svg.style.setProperty("--widest", `${svg.getAttribute("width") / 4.5}vh`);
}

document.body.classList.add("stepping");
showLinked();
