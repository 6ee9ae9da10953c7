// Draw the server's figures with Plotly. They come with CSS variables for colours and with sizes in millimetres.
const CONFIG = { displayModeBar: false, showSendToCloud: false, staticPlot: true };
const darkScheme = matchMedia("(prefers-color-scheme: dark)");

/** @param {string} json */
function withColours(json) {
  const style = getComputedStyle(document.documentElement);
  return JSON.parse(json.replace(/var\((--[\w-]+)\)/g, (_, name) => style.getPropertyValue(name).trim()));
}

/** Call `draw` whenever the element has a new width or the page new colours. */
function redrawn(element, draw) {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth === width) return;
    width = element.clientWidth;
    if (width) draw();
  }).observe(element);
  darkScheme.addEventListener("change", () => element.clientWidth && draw());
}

export class Plot {
  /** @param {HTMLElement} sheet holds the same figure as SVG, which shows until the plot is ready */
  constructor(sheet) {
    this.sheet = sheet;
    this.element = Object.assign(document.createElement("div"), { className: "plot", ariaHidden: "true" });
    /** Turns the figure into the traces to show. */
    this.arrange = (figure) => figure.data;
    sheet.append(this.element);
    redrawn(sheet, () => this.#fit());
  }

  async draw() {
    if (!this.figure || !this.sheet.clientWidth) return;
    const opacity = ({ meta }) => (!this.lit || this.lit.includes(meta.link) ? 1 : 0.16);
    const traces = this.arrange(this.figure).map((trace) => ({ ...trace, opacity: opacity(trace) }));
    await Plotly.react(this.element, traces, this.figure.layout, CONFIG);
    this.sheet.classList.add("plotted");
  }

  /** @param {string[] | null} links all others fade */
  lightUp(links) {
    this.lit = links;
    this.draw();
  }

  #fit() {
    const figure = withColours(this.sheet.dataset.figure);
    const [left, right] = figure.layout.xaxis.range;
    const pixels = this.sheet.clientWidth / (right - left);
    for (const trace of figure.data) {
      if (trace.textfont) trace.textfont.size *= pixels;
      if (trace.line) trace.line.width *= pixels;
      if (trace.line?.dash === "dash") trace.line.dash = `${2 * pixels}px,${1.4 * pixels}px`;
    }
    Object.assign(figure.layout, { width: this.sheet.clientWidth, height: this.sheet.clientHeight });
    this.figure = figure;
    this.draw();
  }
}

/** @param {HTMLElement} element */
export function plotTable(element) {
  redrawn(element, async () => {
    const { data, layout } = withColours(element.dataset.table);
    await Plotly.react(element, data, { ...layout, width: element.clientWidth }, CONFIG);
    element.classList.add("plotted");
  });
}
