"use strict";
const runs = [...document.querySelectorAll(".run")];
const sliderOf = (run) => run.querySelector("input");

function showOnly(panes, chosen) {
  panes.forEach((pane, index) => {
    pane.hidden = index !== chosen;
  });
}

function showSnapshot(run) {
  const snapshots = [...run.querySelectorAll(".snapshot")];
  const chosen = Number(sliderOf(run).value);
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
