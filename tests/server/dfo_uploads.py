"""Put DFO's own tables on a server, so that its model needs MCMC. Benchmarks use this too."""

from harpseal.tables.reading.reader import read_path
from harpseal.tables.store import TableStore, Upload
from tests.browser.driving import wait_until

FILES = (
    "dfo/Raw-removal-1952_v1.xlsx",
    "dfo/Reprodat_v1.xlsx",
    "dfo/Ages_sampled_v2.xlsx",
    "dfo/IceAnom_v1.xlsx",
    "dfo-model/PupProd_v1_cvadj.xlsx",
    "dfo-model/NL_climate_index.csv",
)


def refit_settings(server, outside_data):
    store = TableStore(server.log.parent / "data" / "uploads")
    readings = [reading for name in FILES for reading in read_path(outside_data / name)]
    uploads = ",".join(store.save(Upload(reading.table)) for reading in readings)
    return {"assessment": "tinker-2023", "uploads": uploads}


def cancel_once_sampling(client, settings, jobs):
    """The sampler's threads are not Python's, and must neither hide progress nor outlive Cancel."""
    assert "pending" in client.ask("", **settings)
    started = client.start("", **settings)
    share = wait_until(lambda: client.progress(started), 180)
    wait_until(lambda: client.progress(started) > share)
    (job,) = jobs()
    client.cancel(started)
    wait_until(lambda: job not in jobs(), 10)
    assert client.collect(started) is None
