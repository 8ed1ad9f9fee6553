// Gives an explorer's parts the names and keys that ipywidgets leaves out. `box` is its element.

// A slider is noUiSlider's in ipywidgets 8, and jQuery UI's in 7.
const HANDLE = ".noUi-handle, .ui-slider-handle";

for (const row of box.querySelectorAll(".widget-slider")) {
  const name = row.querySelector(".widget-label").textContent;
  const handle = row.querySelector(HANDLE);
  const number = row.querySelector(".widget-readout");
  handle.setAttribute("aria-label", name);
  number.setAttribute("role", "textbox");
  number.setAttribute("aria-label", `${name}, as a number`);
  // Left alone, a logarithmic slider says its exponent, and others say 0.30000000000000004.
  const sayValue = () => handle.setAttribute("aria-valuetext", number.textContent);
  row.querySelector(".noUi-target")?.noUiSlider.on("update", sayValue);
  handle.setAttribute("role", "slider");
  sayValue();
  new MutationObserver(sayValue).observe(number, { childList: true });
}

for (const row of box.querySelectorAll(".widget-play")) {
  const starts = row.children.length === 4 ? ["Play", "Pause"] : ["Play or pause"]; // 7, and 8
  [...starts, "Stop", "Repeat"].forEach((name, n) => {
    row.children[n].title = name;
    row.children[n].setAttribute("aria-label", name);
  });
}

// JupyterLab would take Down to mean the next cell, and a letter to be one of its commands.
for (const control of box.querySelectorAll(`select, ${HANDLE}`)) {
  control.addEventListener("keydown", (event) => {
    const isPlain = !(event.ctrlKey || event.metaKey || event.altKey);
    if (isPlain && /^(Arrow.*|.)$/.test(event.key)) event.stopPropagation();
  });
}

const picture = box.querySelector("img.widget-image");
const words = picture.nextElementSibling.querySelector(".widget-html-content");
const describe = () => {
  const description = words.querySelector(".description");
  picture.alt = description.textContent;
  description.remove();
};
describe();
words.setAttribute("role", "status");
new MutationObserver(() => words.querySelector(".description") && describe()).observe(words, {
  childList: true,
});
