const runs = [...document.querySelectorAll(".run")];
const sliderOf = (run) => run.querySelector("input");

function showOnly(panes, chosen) {
  panes.forEach((pane, index) => {
    pane.hidden = index !== chosen;
  });
}

function showSnapshot(run) {
  const snapshots = [...run.querySelectorAll(".snapshot")];
  // A large case has only some of its snapshots on a logarithmic scale.
  const miss = (index) =>
    Math.abs(index - sliderOf(run).value) +
    (snapshots[index].querySelector(".linear[hidden]") ? 0 : snapshots.length);
  const chosen = [...snapshots.keys()].reduce((best, at) => (miss(at) < miss(best) ? at : best));
  showOnly(snapshots, chosen);
  run.querySelector("output").textContent = snapshots[chosen].dataset.caption;
}

// The slider keeps its place, so that runs can be compared at one time.
function showRun(chosen) {
  const before = sliderOf(runs.find((run) => !run.hidden));
  const after = sliderOf(runs[chosen]);
  after.value = Math.round(after.max * (before.max > 0 ? before.value / before.max : 1));
  showSnapshot(runs[chosen]);
  showOnly(runs, chosen);
}

for (const run of runs) {
  sliderOf(run).addEventListener("input", () => showSnapshot(run));
}
document.getElementById("run")?.addEventListener("change", (event) => {
  showRun(event.target.selectedIndex);
});

function onToggle(id, action) {
  document.getElementById(id)?.addEventListener("click", ({ target }) => {
    target.ariaPressed = target.ariaPressed !== "true";
    action(target.ariaPressed === "true");
  });
}

onToggle("contours", (on) => document.body.classList.toggle("no-contours", !on));
onToggle("log-scale", (on) => {
  for (const pane of document.querySelectorAll(".logarithmic")) {
    showOnly([pane.previousElementSibling, pane], Number(on));
  }
  runs.forEach(showSnapshot);
});

// A page may hold hundreds of charts, so each is made when it first comes near the window.
const axesOfSnapshots = { x: false, y: false };
const nearWindow = new IntersectionObserver(
  (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      nearWindow.unobserve(target);
      new Chart(target, target.closest(".snapshot") ? axesOfSnapshots : undefined);
    }
  },
  { rootMargin: "1500px" },
);
for (const chart of document.querySelectorAll(".chart")) {
  chart.hidden = false;
  chart.closest("figure").classList.add("live");
  nearWindow.observe(chart);
}

// A table that is too wide for the window is set tighter or, if that does not do, gives each row
// a paragraph with its columns' names. Cells that span rows would lose their meaning there.
function fitTables() {
  for (const table of document.querySelectorAll("table")) {
    const overflows = () => table.parentElement.scrollWidth > table.parentElement.clientWidth;
    table.classList.remove("tight", "stacked");
    table.classList.toggle("tight", overflows());
    if (overflows() && !table.querySelector("[rowspan]")) {
      const names = [...table.rows[0].cells].map((cell) => cell.textContent);
      for (const cell of table.querySelectorAll("tbody :is(th, td)")) {
        cell.dataset.name = names[cell.cellIndex];
      }
      table.classList.replace("tight", "stacked");
    }
  }
}

document.body.classList.add("scripted");
fitTables();
addEventListener("resize", fitTables);
addEventListener("toggle", fitTables, true);
