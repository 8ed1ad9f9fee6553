// Marks the problems on a page, and swaps their numbers. PROBLEMS holds each variant as HTML.
"use strict";

const remembered = (name, value) => {
  try {
    if (value !== undefined) localStorage.setItem(`fluidlib ${name}`, value);
    return localStorage.getItem(`fluidlib ${name}`);
  } catch {
    return null; // a private window may refuse
  }
};

const plain = (text) =>
  text
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+/g, (raised) => `^${raised}`)
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .trim();

// Each number that `text` can mean: 1,250 is either. The unit shown may follow, and no other.
function readings(text, unit) {
  const parts = plain(text).match(
    /^([-+]?) *((?:[\d.,]| (?=\d{3}))+)(?: *(?:e|[x×*] *10 *\^) *\(?([-+]?\d+)\)?)? *(.*)$/i,
  );
  const bare = (name) => name.replace(/[\s^·*]/g, "");
  if (!parts || !["", bare(plain(unit))].includes(bare(parts[4]))) return [];
  const [, sign, digits, power] = parts;
  const found = [];
  if (/^([1-9]\d{0,2}([, ]\d{3})+|\d*)(\.\d*)?$/.test(digits)) found.push(digits.replace(/[, ]/g, ""));
  if (/^([1-9]\d{0,2}([. ]\d{3})+|\d*),\d+$/.test(digits))
    found.push(digits.replace(/[. ]/g, "").replace(",", "."));
  return found.map((number) => Number(`${sign}${number}e${power ?? 0}`)).filter(Number.isFinite);
}

function markNumber(text, { answer, tolerance, unit, quoted, mistakes }) {
  const numbers = readings(text, unit);
  const near = (target, room = tolerance) =>
    numbers.some((number) => Math.abs(number - target) <= room * Math.abs(target));
  if (!numbers.length) {
    const wanted = unit ? "in the unit shown" : "with no unit";
    return ["Not read, so not marked.", `Type one number ${wanted}, like 12.5 or 1.25e-3.`];
  }
  if (near(answer)) return ["Right:", `${new Option(quoted).innerHTML}.`];
  const slip = mistakes.find(([value]) => near(value));
  if (slip) return ["Not yet.", `This looks like a known slip. ${slip[1]}`];
  if (near(-answer)) return ["Not yet.", "The size is right, but the sign is not."];
  if ([1, 2, 3, 6].some((power) => near(answer * 10 ** power) || near(answer / 10 ** power)))
    return ["Not yet.", "The figures are right: check the unit and the decimal point."];
  if (near(answer, 3 * tolerance)) return ["Close,", "but not close enough. Keep four figures."];
  return ["Not yet.", "Try again, or open the working."];
}

function mark(form) {
  const box = form.querySelector("[data-key]");
  if (box) return markNumber(box.value, JSON.parse(box.dataset.key));
  const chosen = form.querySelector(":checked");
  if (!chosen) return ["Not marked yet.", "Choose one first."];
  return chosen.dataset.why ? ["Not yet.", chosen.dataset.why] : ["Right.", ""];
}

const units = document.querySelector(".units select");
const start = Number(remembered("start") ?? remembered("start", Math.floor(Math.random() * 1e6)));
units.value = remembered("units") === "us" ? "us" : "si";
units.closest("p").hidden = false;
units.addEventListener("change", () => remembered("units", units.value));

for (const problem of document.querySelectorAll(".problem")) {
  const variants = PROBLEMS[problem.dataset.name];
  const again = problem.querySelector(".again");
  const turn = { si: start || 0, us: start || 0 };
  const shown = {}; // by system, so that changing the units and back loses nothing typed

  const show = () => {
    const pool = variants[units.value];
    shown[units.value] ??= Object.assign(document.createElement("div"), {
      className: "variant",
      innerHTML: pool[turn[units.value] % pool.length],
    });
    problem.querySelector(".variant").replaceWith(shown[units.value]);
    again.hidden = pool.length < 2;
  };
  show();
  units.addEventListener("change", show);
  again.addEventListener("click", () => {
    turn[units.value] += 1;
    delete shown[units.value];
    show();
    shown[units.value].tabIndex = -1;
    shown[units.value].focus();
  });
  problem.addEventListener("input", ({ target }) => {
    target.form.querySelector(".verdict").textContent = "";
  });
  problem.addEventListener("submit", (event) => {
    event.preventDefault();
    const [verdict, words] = mark(event.target);
    event.target.querySelector(".verdict").innerHTML = `<b>${verdict}</b> ${words}`;
  });
}
