"use strict";
const stage = document.getElementById("stage");

function show(zone) {
  const copy = document.getElementById(`zone${zone}`).cloneNode(true);
  copy.removeAttribute("id");
  delete copy.dataset.zone;
  stage.replaceChildren(copy);
  for (const part of document.querySelectorAll("[data-zone]")) {
    part.classList.toggle("chosen", part.dataset.zone === zone);
  }
}

document.addEventListener("click", (event) => {
  const chosen = event.target.closest("[data-zone]");
  if (!chosen) return;
  event.preventDefault();
  show(chosen.dataset.zone);
  stage.scrollIntoView({ block: "nearest" });
});
show("0");
