"""The server lets in only its own user, and keeps to the model's folder."""

import http.client
import json
import shutil
import sys
from pathlib import Path
from urllib.parse import urlsplit

from driver import EXAMPLES, server


def request(address, path, body=None, **headers):
    """Gives the status and the body. A header that is None is left out."""
    own = urlsplit(address)
    headers = {"Host": own.netloc, "Origin": None if body is None else f"http://{own.netloc}"} | headers
    connection = http.client.HTTPConnection(own.hostname, own.port)
    target = path if path.startswith("/") else own.path + path
    connection.request("GET" if body is None else "POST", target, body, {k: v for k, v in headers.items() if v})
    response = connection.getresponse()
    return response.status, response.read()


def ask(address, action, **body):
    status, answer = request(address, f"api/{action}", json.dumps(body))
    return status, json.loads(answer)


def test_only_the_printed_address_gets_in(binary, folder):
    with server(binary, folder) as address, server(binary, folder) as other:
        own = urlsplit(address)
        assert own.hostname == "127.0.0.1" and len(own.path.strip("/")) == 32
        assert request(address, "")[0] == request(address, "api/start", "{}")[0] == 200
        for path in ["/", "/main.js", urlsplit(other).path, own.path[:-2] + "/"]:
            assert request(address, path)[0] == request(address, path + "api/start", "{}")[0] == 403, path
        for host in [f"example.test:{own.port}", "127.0.0.1", urlsplit(other).netloc]:
            assert request(address, "", Host=host)[0] == 403, host
            assert request(address, "api/start", "{}", Host=host, Origin=f"http://{host}")[0] == 403, host
        for origin in [None, "null", "http://example.test", f"http://{urlsplit(other).netloc}"]:
            assert request(address, "api/start", "{}", Origin=origin)[0] == 403, origin
        if sys.platform == "linux":
            sockets = [line.split() for name in ("tcp", "tcp6") for line in table_of_sockets(name)]
            listening = [row[1] for row in sockets if row[1].endswith(f":{own.port:04X}") and row[3] == "0A"]
            assert listening == [f"0100007F:{own.port:04X}"], listening


def table_of_sockets(name):
    table = Path("/proc/net") / name
    return table.read_text().splitlines() if table.exists() else []


def test_it_keeps_to_the_folder(binary, folder):
    road, outside, readings = (EXAMPLES / "road.toml").read_text(), folder.parent / "a.toml", folder.parent / "a.csv"
    outside.write_text(road)
    readings.write_text("day,settlement (m)\n1,0.1\n2,0.2\n")
    shutil.copy(readings, folder / "inside.csv")
    (folder / "link.toml").symlink_to(outside)
    (folder / "link.csv").symlink_to(readings)
    with server(binary, folder) as address:
        for name in ["../a.toml", str(outside), "link.toml", "../b.toml", "inside.csv"]:
            assert ask(address, "load", name=name)[0] == 400, name
            assert ask(address, "create", name=name, text="")[0] == 400, name
            assert ask(address, "save", name=name, text="", revision="")[0] == 400, name
        assert request(address, "api/upload", "../b.csv\n1,2")[0] == 400
        assert request(address, "../a.toml")[0] == request(address, "inside.csv")[0] == 404
        for name in ["inside.csv", "../a.csv", str(readings), "link.csv"]:
            text = road.replace("plate = { at = [0, 0] }", f'plate = {{ at = [0, 0], readings = "{name}" }}')
            draft = ask(address, "edit", text=text, edits=[])[1]
            assert (draft["section"] is not None) == (name == "inside.csv"), draft["problems"]
    assert outside.read_text() == road
    assert sorted(path.name for path in folder.parent.iterdir()) == ["a.csv", "a.toml", "job"]


def test_a_request_has_a_largest_size(binary, folder):
    with server(binary, folder) as address:
        try:
            status = request(address, "api/upload", b"large.csv\n" + b"1,2\n" * 20_000_000)[0]
        except ConnectionError:  # The server may hang up before all has been sent.
            status = 413
        assert status == 413 and not list(folder.iterdir())
        assert request(address, "api/edit", "not JSON")[0] == 400
        assert request(address, "")[0] == 200


def test_saving_never_replaces_what_another_program_wrote(binary, folder):
    model = Path(shutil.copy(EXAMPLES / "road.toml", folder))
    with server(binary, folder, "road.toml") as address:
        file = ask(address, "load", name="road.toml")[1]
        model.write_text("# theirs")
        assert ask(address, "save", **file | {"text": "# mine"})[0] == 400
        assert ask(address, "create", name="road.toml", text="# mine")[0] == 400
    assert [path.read_text() for path in folder.iterdir()] == ["# theirs"]
