import { addPlayer } from "./player.js";
import { Plot, plotTable } from "./plots.js";
import { onPointing } from "./pointing.js";

// If plotly.js did not load, the SVG figures and the plain tables stay.
if (window.Plotly) {
  const plots = [...document.querySelectorAll("[data-figure]")].map((sheet) => new Plot(sheet));
  for (const section of document.querySelectorAll("[data-frames]")) {
    addPlayer(section, plots.filter((plot) => section.contains(plot.sheet)));
  }
  onPointing((links) => plots.filter(({ sheet }) => sheet.closest("[data-frames]")).forEach((plot) => plot.lightUp(links)));
  document.querySelectorAll("[data-table]").forEach(plotTable);
  for (const text of document.querySelectorAll(".table-text")) text.open = false;
}
