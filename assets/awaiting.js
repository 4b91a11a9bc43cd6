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
})(window.harpseal);
