// Calls the route that awaiting.js last gave it, if any. The polling reports a server that is away.
let route = null;
onmessage = ({ data }) => (route = data);
setInterval(() => route && fetch(route, { method: "POST" }).catch(() => {}), 1000);
