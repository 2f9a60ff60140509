async function (id, figure) {
  // Jupyter serves the files in a kernel spec's folder, so plotly.js need not be stored in the notebook.
  async function load() {
    const lab = document.getElementById("jupyter-config-data");
    const base = lab ? JSON.parse(lab.textContent).baseUrl : document.body.dataset.baseUrl;
    if (!base) throw new Error("not in Jupyter");
    const response = await fetch(base + "kernelspecs/.net-csharp/plotly.min.js");
    if (!response.ok) throw new Error(response.statusText);
    // With require.js's `define` hidden, the bundle sets window.Plotly.
    new Function("define", "module", "exports", await response.text())();
  }
  try {
    if (!window.Plotly) await (window.researchKitPlotly ??= load());
  } catch {
    window.researchKitPlotly = undefined;
    return; // The picture stays.
  }
  // A front end may run an output's script just before it attaches the output.
  if (!document.getElementById(id)) await new Promise(resolve => setTimeout(resolve, 100));
  const host = document.getElementById(id);
  if (!host) return;
  host.replaceChildren();
  await window.Plotly.newPlot(host, figure.data, figure.layout, { displaylogo: false, typesetMath: false });
}
