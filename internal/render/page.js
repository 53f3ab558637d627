"use strict";

const isOpen = control => control.getAttribute("aria-expanded") === "true";

function setOpen(control, open) {
  control.setAttribute("aria-expanded", open);
  const avm = document.getElementById(control.getAttribute("aria-controls"));
  if (avm) avm.hidden = !open;
  return avm;
}

// Tags are numbered within each AVM.
const occurrences = tag => tag.closest(".avm").querySelectorAll(`.tag[data-tag="${tag.dataset.tag}"]`);

// A pinned tag stays lit, and what hid its other occurrences unfolds.
function pin(tag) {
  const pinned = !tag.classList.contains("pinned");
  for (const other of document.querySelectorAll(".pinned")) other.classList.remove("pinned");
  if (!pinned) return;
  for (const other of occurrences(tag)) {
    other.classList.add("pinned");
    for (let around = other.parentElement; around; around = around.parentElement) {
      if (around.previousElementSibling?.matches(".fold")) setOpen(around.previousElementSibling, true);
    }
  }
}

function activate(target) {
  const control = target.closest(".fold, .phrase");
  if (control) {
    setOpen(control, !isOpen(control))?.scrollIntoView({block: "nearest", inline: "nearest"});
  } else if (target.matches(".tag")) {
    pin(target);
  } else if (target.matches("nav button")) {
    for (const fold of document.querySelectorAll(".fold")) setOpen(fold, target.id === "unfold");
  }
}

document.addEventListener("click", event => activate(event.target));

// A phrase is no <button>, so it has to be taught the keys.
document.addEventListener("keydown", event => {
  if (event.target.matches(".phrase") && (event.key === "Enter" || event.key === " ")) {
    event.preventDefault();
    activate(event.target);
  }
});

for (const [name, lit] of [["mouseover", true], ["focusin", true], ["mouseout", false], ["focusout", false]]) {
  document.addEventListener(name, ({target}) => {
    if (!target.matches?.(".tag")) return;
    for (const other of occurrences(target)) other.classList.toggle("lit", lit);
  });
}
