// Reloads the page after a good build, and shows the faults of a bad one.
// It polls, because a browser allows only six open streams to a host, however many tabs there are.
(() => {
  const built = document.currentScript.dataset.build;
  const panel = Object.assign(document.createElement("aside"), { id: "preview-news", hidden: true, tabIndex: 0 });
  const summary = panel.appendChild(document.createElement("p"));
  const faults = panel.appendChild(document.createElement("pre"));
  panel.setAttribute("aria-label", "Preview");
  summary.setAttribute("role", "status");
  document.body.append(panel);

  function show(news) {
    // Left alone when nothing is new, so that the words can be selected and copied.
    if (summary.textContent !== news.summary) summary.textContent = news.summary;
    if (faults.textContent !== news.faults) faults.textContent = news.faults;
    panel.classList.toggle("failed", news.failed);
    panel.hidden = !news.summary;
  }

  async function poll() {
    try {
      const news = await (await fetch("/.preview/state")).json();
      if (news.build && news.build !== built) return location.reload();
      show(news);
    } catch {
      show({ summary: "The preview has stopped. To go on, run rulefold serve again.", faults: "", failed: true });
    }
    setTimeout(poll, 100);
  }

  poll();
})();
