// Tells the server that this page still awaits its job, which is otherwise soon stopped.
//
// Dash's own polling does that too, but it stalls while the page reads Plotly or draws, and a
// background tab's timers can slow to one a minute. So a worker makes the calls.
(function (harpseal) {
  const config = JSON.parse(document.getElementById("_dash-config").textContent);
  const AWAITING = 'body[data-state="running"], body[data-state="previewing"], #data-busy:not([hidden])';
  const route = `${harpseal.address.prefix()}_awaiting?endId=${config.end_id}`;
  const clock = new Worker(`${harpseal.address.prefix()}assets/clock.worker.js`);

  new MutationObserver(() => clock.postMessage(document.querySelector(AWAITING) && route))
    .observe(document.body, { subtree: true, attributeFilter: ["data-state", "hidden"] });

  // After one request that gets no answer, Dash neither polls again nor says that the job has ended.
  // So a poll is tried again, and what stays unanswered becomes a refusal, which Dash does report.
  const POLL_TRIES = 5;
  const usualFetch = window.fetch;
  window.fetch = async (url, options) => {
    if (!`${url}`.includes("_dash-update-component")) return usualFetch(url, options);
    for (let tries = url.includes("cacheKey=") ? POLL_TRIES : 1; ; tries--) {
      const response = await usualFetch(url, options).catch(() => null);
      if (response || tries === 1) return response ?? new Response(null, { status: 503 });
      await new Promise((resolve) => setTimeout(resolve, 1000));
    }
  };
})(window.harpseal);
