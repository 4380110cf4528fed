"""A kernel and a real client, for the tests."""

import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parent.parent
SOCLE = ROOT / os.environ.get("SOCLE_UNDER_TEST", "bin/socle")
# Only a hang takes this long: no test measures speed.
PATIENCE = 60
TOKEN = "test"
FOREVER = 'print "running"; while true do 1'


@dataclass
class Exchange:
    """All that one request brought."""

    reply: dict
    published: list

    @property
    def types(self):
        return [message["content"].get("execution_state", message["msg_type"]) for message in self.published]

    def contents(self, msg_type):
        return [message["content"] for message in self.published if message["msg_type"] == msg_type]

    def stream(self, name="stdout"):
        return "".join(content["text"] for content in self.contents("stream") if content["name"] == name)

    @property
    def result(self):
        assert self.reply["status"] == "ok", self.reply
        (result,) = self.contents("execute_result")
        return result["data"]

    @property
    def text(self):
        return self.result["text/plain"]


class Kernel:
    def __init__(self, env=None, wait=True, key=None, **options):
        self.manager = KernelManager(kernel_name="socle", **options)
        if key is not None:
            self.manager.session.key = key
        self.manager.start_kernel(env={**os.environ, **(env or {})})
        self.process = self.manager.provisioner.process
        self.client = self.manager.client()
        self.client.start_channels(hb=False)
        self.unclaimed = []
        if wait:
            self.ask("kernel_info_request")

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def send(self, msg_type, channel="shell", **content):
        message = self.client.session.msg(msg_type, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["msg_id"]

    def submit(self, code, **options):
        return self.send("execute_request", code=code, **options)

    def await_published(self, request, wanted):
        """Returns what has been published for a request, once one of those messages is wanted."""
        mine = [message for message in self.unclaimed if message["parent_header"].get("msg_id") == request]
        found = any(wanted(message) for message in mine)
        while not found:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            self.unclaimed.append(message)
            if message["parent_header"].get("msg_id") == request:
                mine.append(message)
                found = wanted(message)
        return mine

    def published(self, request):
        return self.await_published(request, lambda message: message["content"].get("execution_state") == "idle")

    def collect(self, request, channel="shell"):
        reply = getattr(self.client, f"get_{channel}_msg")(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request
        return Exchange(reply["content"], self.published(request))

    def ask(self, msg_type, channel="shell", **content):
        return self.collect(self.send(msg_type, channel, **content), channel)

    def execute(self, code, **options):
        return self.collect(self.submit(code, **options))

    def run_forever(self, **options):
        request = self.submit(FOREVER, **options)
        self.await_published(request, lambda message: message["msg_type"] == "stream")
        return request


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def serve(module, options, folder):
    """Runs one of Jupyter's servers on loopback, and gives its address."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        host, port = probe.getsockname()

    def listening():
        assert server.poll() is None
        with socket.socket() as client:
            return client.connect_ex((host, port)) == 0

    command = [sys.executable, "-m", module, f"--ip={host}", f"--port={port}", *options]
    with subprocess.Popen(command, cwd=folder) as server:
        try:
            wait_until(listening)
            yield f"{host}:{port}"
        finally:
            server.terminate()


def notebook(cells):
    spec = {"name": "socle", "display_name": "Socle", "language": "macaulay2"}
    return nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(cell) for cell in cells], metadata={"kernelspec": spec}
    )
