for (const span of document.querySelectorAll("span.tex")) {
  temml.render(span.textContent, span, { displayMode: span.classList.contains("display"), throwOnError: false });
}

// Comments, strings and keywords are enough colour to read a short cell by.
const tokens = /(\/\/.*)|("(?:\\.|[^"\\\n])*")|\b(var|new|using|for|foreach|in|if|else|return|while|double|int|bool|string|true|false|null|record|static|void|await)\b/g;
for (const code of document.querySelectorAll("pre.code")) {
  const text = code.textContent;
  let done = 0;
  code.replaceChildren();
  for (const match of text.matchAll(tokens)) {
    const span = document.createElement("span");
    span.className = match[1] ? "comment" : match[2] ? "string" : "keyword";
    span.textContent = match[0];
    code.append(text.slice(done, match.index), span);
    done = match.index + match[0].length;
  }
  code.append(text.slice(done));
}

// A chart is laid out at its own size and shrinks as a whole, so that a narrow window cuts nothing off.
for (const frame of document.querySelectorAll("div.chart")) {
  if (frame.querySelector("img") && !document.createElement("canvas").getContext("webgl")) continue;
  const figure = JSON.parse(frame.querySelector("script").textContent);
  const layout = { width: 760, height: 440, ...figure.layout };
  const host = document.createElement("div");
  host.style.width = `${layout.width}px`;
  frame.replaceChildren(host);
  const fit = () => {
    const scale = Math.min(1, frame.clientWidth / layout.width);
    host.style.transform = `scale(${scale})`;
    frame.style.height = `${Math.ceil(scale * layout.height)}px`;
  };
  // With no mouse, the toolbar would never leave the title.
  const displayModeBar = matchMedia("(hover: hover)").matches && "hover";
  Plotly.newPlot(host, figure.data, layout, { displayModeBar, displaylogo: false, typesetMath: false });
  fit();
  addEventListener("resize", fit);
}

// A link to a table or figure opens its verdicts. Formulas and charts have moved the target since the browser found it.
function showTarget() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (target?.matches(".item")) target.querySelector("details")?.setAttribute("open", "");
  target?.scrollIntoView();
}
addEventListener("hashchange", showTarget);
showTarget();
