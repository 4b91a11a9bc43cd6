"""Ask a running dashboard for results over HTTP, as its page does. Benchmarks use this too."""

import json
import re
import time
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen


class Client:
    def __init__(self, url, headers=()):
        self.url, self._headers = url, dict(headers)
        with urlopen(f"{url}/", timeout=120) as page:
            config = re.search(r'id="_dash-config"[^>]*>(.*?)</script>', page.read().decode())
        self._page_id = json.loads(config[1])["end_id"]

    def _callback(self, output, inputs, state=(), /, **handles):
        """``output`` is "id.property"; ``inputs`` and ``state`` map such names to values."""

        def named(name, **more):
            return dict(zip(("id", "property"), name.split("."), strict=True), **more)

        body = {
            "output": output,
            "outputs": named(output),
            "inputs": [named(name, value=value) for name, value in inputs.items()],
            "state": [named(name, value=value) for name, value in dict(state).items()],
            "changedPropIds": list(inputs),
        }
        query = urlencode({"endId": self._page_id, **handles})
        return self._post(f"_dash-update-component?{query}", body)

    def _start(self, *call):
        started = self._callback(*call)
        return call, {name: started[name] for name in ("cacheKey", "job")}

    def _post(self, route, body):
        headers = {"Content-Type": "application/json", **self._headers}
        request = Request(f"{self.url}/{route}", json.dumps(body).encode(), headers)
        with urlopen(request, timeout=120) as reply:
            return json.loads(reply.read() or "null")

    def ask(self, path, **settings):
        """The quick reply. It has ``pending`` where a job is needed."""
        return self._post("_result", {"path": path, "query": urlencode(settings)})

    def start(self, path, **settings):
        job = {"address": {"path": path, "query": urlencode(settings)}}
        return self._start("job-reply.data", {"job.data": job})

    def start_reading(self, name, content):
        """Upload a file, as the Data page does."""
        headers = {"Content-Type": "application/octet-stream"}
        with urlopen(Request(f"{self.url}/_upload", content, headers), timeout=120) as reply:
            asked = {"files": [[name, reply.read().decode()]], "choices": [], "columns": []}
        at = {"address.data": {"path": "data", "query": "assessment=shelton-1995"}}
        return self._start("data-preview.children", {"data-request.data": asked}, at)

    def poll(self, started):
        call, handles = started
        return self._callback(*call, **handles)

    def progress(self, started):
        """The share done, or None."""
        share = self.poll(started)["progress"]["job-progress.value"]
        return share and float(share)

    def cancel(self, started):
        self._callback("cancel.id", {"cancel.n_clicks": 1}, cancelJob=started[1]["job"])

    def collect(self, started, seconds=660):
        """A started job's reply, or None where it ended without one. Jobs get 600 s."""
        deadline = time.monotonic() + seconds
        component, name = started[0][0].split(".")
        while time.monotonic() < deadline:
            polled = self.poll(started)
            if polled is None or "response" in polled:
                return polled and polled["response"].get(component, {}).get(name)
            time.sleep(0.25)
        raise TimeoutError(f"the job {started[0]} hung")

    def download(self, name, **settings):
        with urlopen(f"{self.url}/{name}?{urlencode(settings)}", timeout=300) as reply:
            return reply.read()

    def readiness(self):
        try:
            return self.download("readyz").decode()
        except HTTPError as error:
            assert error.code == 503
            return error.read().decode()

    def result(self, path, **settings):
        reply = self.ask(path, **settings)
        return self.collect(self.start(path, **settings)) if "pending" in reply else reply


def lead(reply):
    """The sentence that answers the page's question."""
    parts = (child["props"] for child in reply["children"])
    answer = next(part for part in parts if part.get("className") == "answer")
    return answer["children"][0]["props"]["children"]
