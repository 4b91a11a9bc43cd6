// Shows a reply only if it answers the address now in force, and says so when nothing does.
//
// An address is posted to _result. A reply that is "pending" needs a job: job -> job-reply.
(function (harpseal) {
  const set = (id, props) => window.dash_clientside.set_props(id, props);
  const QUICK_MS = 400; // a quicker update is not marked, so that the page does not flicker
  const NO_ANSWER_MS = 30000;
  const UNWANTED_MS = 20000; // a job is kept this long for a visitor who may turn back to it
  let wanted = null; // the address that the page should show
  let shownPath = null;
  let job = null; // { address, pending } of the job in flight
  let jobRunning = false;
  let watchdog = null;
  let givingUp = null;
  let dragged = null; // the last address of a slider that is held
  let following = false;
  let ahead = null; // { address, answer } of the request that welcome.js made

  const waitingForJob = () => ["running", "previewing"].includes(document.body.dataset.state);
  const { isSame } = harpseal.address;

  function enter(name, cause = "") {
    document.getElementById("job-stopped").textContent = cause;
    clearTimeout(watchdog);
    document.body.dataset.state = name;
    document.getElementById("results").setAttribute("aria-busy", name === "updating");
    if (name === "updating") watchdog = setTimeout(awaitSlowAnswer, QUICK_MS);
    else document.body.classList.toggle("stale", !["current", "previewing"].includes(name));
  }

  function awaitSlowAnswer() {
    document.body.classList.add("stale");
    watchdog = setTimeout(() => enter("failed"), NO_ANSWER_MS);
  }

  function display(children) {
    shownPath = wanted.path;
    harpseal.patch(document.getElementById("results"), children);
    document.dispatchEvent(new Event("harpseal-result"));
  }

  // A null address means that a page is opening, and its address is not yet known.
  function expect(address) {
    // A slider that is let go where the page has already followed it needs no new answer.
    if (!(address && wanted === dragged && isSame(address, dragged) && document.body.dataset.state === "current")) {
      wanted = address;
      enter("updating");
      if (!address) return;
      const answer = isSame(address, ahead?.address) ? ahead.answer : ask(address);
      ahead = null;
      answer.then(
        (reply) => address === wanted && receive(reply),
        () => address === wanted && enter("failed"),
      );
    }
    set("address", { data: address }); // for the callbacks that pin, save and upload
  }

  // While a slider is held. One request is out at a time, and each reply is shown, whole, for the
  // value that it was asked for. Whatever needs a job waits for the release.
  async function follow(address) {
    wanted = dragged = address;
    if (document.body.dataset.state !== "updating") enter("updating");
    if (following) return;
    following = true;
    for (let asked = null; wanted === dragged && asked !== dragged; ) {
      const reply = await ask((asked = dragged)).catch(() => ({ pending: true }));
      if (wanted !== dragged || reply.pending) continue;
      display(reply.children);
      enter(asked === dragged ? "current" : "updating");
    }
    following = false;
  }

  async function ask(address) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(address) };
    const response = await fetch(`${harpseal.address.prefix()}_result`, request);
    if (!response.ok) throw new Error(response.statusText);
    return response.json();
  }

  function askAhead(address) {
    ahead = { address, answer: ask(address) };
    return ahead.answer;
  }

  function receive({ children, pending }) {
    if (children || shownPath !== wanted.path) display(children);
    if (pending) return awaitJob(pending, children ? "previewing" : "running");
    enter("current");
    if (job) givingUp ??= setTimeout(giveUpJob, UNWANTED_MS);
  }

  function awaitJob(pending, state) {
    enter(state);
    clearTimeout(givingUp);
    givingUp = null;
    // A job that is already computing the missing piece is left to finish.
    if (job?.pending === pending) return;
    job = { address: wanted, pending };
    set("job", { data: { address: wanted } }); // and no more, so that identical jobs share a run
  }

  // What keeps the server from running jobs, in a sentence or two, or else nothing.
  const faults = () =>
    fetch(`${harpseal.address.prefix()}_faults?language=${document.documentElement.lang}`)
      .then((response) => (response.ok ? response.text() : ""))
      .catch(() => "");

  async function failWithoutReply() {
    const address = wanted;
    enter("failed");
    const cause = await faults();
    if (address === wanted && document.body.dataset.state === "failed") enter("failed", cause);
  }

  function giveUpJob() {
    job = givingUp = null;
    set("cancel", { n_clicks: Date.now() });
  }

  document.addEventListener("visibilitychange", () => job && (job.mayHaveSlept = true));
  document.addEventListener("click", (event) => {
    if (event.target.id === "retry") wanted ? expect(wanted) : location.reload();
    if (event.target.id === "cancel") {
      job = null;
      enter("cancelled");
    }
  });

  harpseal.results = { askAhead, expect, faults, follow };
  window.dash_clientside.results = {
    job_reply({ address, children, stopped }) {
      if (!isSame(address, job?.address)) return;
      job = null;
      if (stopped) {
        if (waitingForJob()) enter("failed", stopped);
      } else if (isSame(address, wanted)) {
        display(children);
        enter("current");
      } else if (waitingForJob()) expect(wanted);
    },

    // Dash ends a killed job without a word. Its reply, if any, comes just after this signal.
    job_running(running) {
      jobRunning = running;
      const ended = job;
      if (running || !ended) return;
      setTimeout(() => {
        if (jobRunning || job !== ended) return;
        job = null;
        // The server forgets the job of a tab that was long asleep, so that one asks again.
        if (waitingForJob()) ended.mayHaveSlept ? expect(wanted) : failWithoutReply();
      }, 1000);
    },
  };
})(window.harpseal);
