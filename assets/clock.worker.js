// The clock of awaiting.js.
setInterval(() => postMessage(null), 1000);
