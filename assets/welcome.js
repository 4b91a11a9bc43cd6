// Shows the page's heading and result during the second that Dash takes to start.
//
// harpseal/dashboard/frame.py describes this stand-in for the page, which gives way once Dash has
// opened the real one. Scripts run in the order of their names, and this one needs the others.
(function (harpseal) {
  const welcome = document.getElementById("welcome");
  const { asked, opened, children } = JSON.parse(welcome.dataset.page);
  // A proxy's cache may have sent the page of another address.
  if (!children || !harpseal.address.isSame(asked, harpseal.address.current())) return welcome.remove();

  harpseal.patch(welcome, children);
  const results = welcome.querySelector("#results");
  // A preview waits for the status bar, which says that it is one.
  const show = (reply) => welcome.isConnected && !reply.pending && harpseal.patch(results, reply.children);
  harpseal.results.askAhead(opened).then(show, () => {}); // results.js reports a failure

  document.addEventListener("harpseal-address", () => {
    welcome.remove();
    document.getElementById("results").append(...results.childNodes);
  }, { once: true });
  // Until then its links are plain links, and nothing else may change the address.
  welcome.addEventListener("click", (event) => event.target.closest(".chart, .skip") || event.stopPropagation());
})(window.harpseal);
