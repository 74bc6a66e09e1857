"use strict";
const [viewer, slider, stage, previous, next] =
  ["viewer", "slider", "stage", "previous", "next"].map((id) => document.getElementById(id));
const cards = [...document.querySelectorAll("#gallery figure")];

function show(cell) {
  slider.value = cell;
  const place = slider.valueAsNumber;
  const copy = cards[place].cloneNode(true);
  delete copy.dataset.cell;
  stage.replaceChildren(copy);
  cards.forEach((card, k) => card.classList.toggle("chosen", k === place));
  slider.setAttribute("aria-valuetext", copy.querySelector("h3").textContent);
  previous.disabled = place === 0;
  next.disabled = place === cards.length - 1;
}

// Hide those names under the slider that would run into the one before.
function thinNames() {
  let taken = -Infinity;
  for (const name of document.querySelectorAll("#line i")) {
    const box = name.getBoundingClientRect();
    const fits = box.left > taken + 4;
    name.style.visibility = fits ? "visible" : "hidden";
    if (fits) taken = box.right;
  }
}

slider.addEventListener("input", () => show(slider.valueAsNumber));
previous.addEventListener("click", () => show(slider.valueAsNumber - 1));
next.addEventListener("click", () => show(slider.valueAsNumber + 1));
document.addEventListener("click", (event) => {
  const chosen = event.target.closest("[data-cell]");
  if (!chosen) return;
  show(chosen.dataset.cell);
  viewer.scrollIntoView({ block: "nearest" });
  slider.focus({ preventScroll: true });
});
addEventListener("resize", thinNames);
viewer.hidden = false;
show(0);
thinNames();
