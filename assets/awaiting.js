// Tells the server that this page still awaits its job, which is otherwise soon stopped.
//
// Dash's own polling does that too, but a background tab's timers can slow to one a minute.
// A worker's do not.
(function (harpseal) {
  const config = JSON.parse(document.getElementById("_dash-config").textContent);
  const AWAITING = 'body[data-state="running"], body[data-state="previewing"], #data-busy:not([hidden])';
  const clock = new Worker(`${harpseal.address.prefix()}assets/clock.worker.js`);

  clock.onmessage = () => {
    if (!document.querySelector(AWAITING)) return;
    const route = `${harpseal.address.prefix()}_awaiting?endId=${config.end_id}`;
    fetch(route, { method: "POST" }).catch(() => {}); // the polling reports a server that is away
  };
})(window.harpseal);
